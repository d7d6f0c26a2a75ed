"""Plane cross-sections, in metres, with x to the right and y up."""
