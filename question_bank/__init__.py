"""What a question is: its file format, formula language, units and checks."""
