"""Structures as files describe them, with their results and hand working."""
