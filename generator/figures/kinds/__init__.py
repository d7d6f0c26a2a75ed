"""The kinds of figure. The catalogue finds the `KINDS` of every module here, at any depth."""
