"""LaTeX output, for teachers who finish a paper in their own editor."""
