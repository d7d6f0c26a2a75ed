"""Entering answers and deciding on them one at a time, as the web app does."""
