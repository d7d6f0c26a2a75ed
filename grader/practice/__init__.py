"""The practice quiz: one HTML file that marks itself."""
