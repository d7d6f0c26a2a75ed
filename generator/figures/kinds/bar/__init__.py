"""Figures of bars and shafts."""
