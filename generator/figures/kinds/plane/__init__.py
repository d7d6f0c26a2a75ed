"""Figures of plane force systems and frames."""
