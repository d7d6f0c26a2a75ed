"""Reading the spreadsheets that teachers have, and writing ones that are safe to open."""
