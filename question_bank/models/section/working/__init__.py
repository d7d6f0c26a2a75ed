"""Hand solutions of a section, written in the unit of its model."""
