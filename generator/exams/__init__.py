"""What an exam is: its file, its picks, its marks and its patterns."""
