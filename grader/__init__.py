"""From answer files to verdicts, marks, feedback and reports."""
