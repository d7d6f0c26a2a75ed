"""Hand solutions of a beam, written in the units of its model."""
