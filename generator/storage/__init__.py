"""The record of what was issued, and writing files all or nothing."""
