"""Figures of cross-sections, and the stresses over them."""
