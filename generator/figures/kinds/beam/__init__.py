"""Figures of beams, and the diagrams along them."""
