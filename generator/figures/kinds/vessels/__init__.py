"""Figures of pressure vessels, thin and thick."""
