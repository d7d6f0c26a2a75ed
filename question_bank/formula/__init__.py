"""The formula language: a whitelisted syntax tree, never `eval`."""
