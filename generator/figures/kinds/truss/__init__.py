"""Figures of trusses."""
