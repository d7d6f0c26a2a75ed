"""Jinja layouts, and the files that `init` and `demo` start from."""
