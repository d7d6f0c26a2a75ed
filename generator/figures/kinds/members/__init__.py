"""Figures of single members: columns, curved beams and springs."""
