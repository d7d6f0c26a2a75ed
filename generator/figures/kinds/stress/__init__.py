"""Figures of stress and strain at a point."""
