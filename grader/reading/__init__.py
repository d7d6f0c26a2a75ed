"""Typed text to a reading, or to the reason why it cannot be read. Nothing here judges."""
