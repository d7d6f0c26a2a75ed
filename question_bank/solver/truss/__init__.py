"""Plane pin-jointed trusses, determinate or not. x is to the right, y is up, tension is positive.

The unknowns are numbered in one sequence: the member forces, then a reaction for each restraint.
"""
