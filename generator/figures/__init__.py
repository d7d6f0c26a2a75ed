"""Figures: a description becomes a scene, and a scene becomes SVG or TikZ."""
