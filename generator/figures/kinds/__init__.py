"""The kinds of figure. Each module here exposes `KINDS`, which the catalogue discovers."""
