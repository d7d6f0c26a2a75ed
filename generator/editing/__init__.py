"""Working on a teacher's folder piece by piece, as the web app does."""
