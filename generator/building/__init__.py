"""`build`: enrolling a class, dealing its values, and printing its papers."""
