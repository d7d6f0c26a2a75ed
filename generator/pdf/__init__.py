"""PDF output: Jinja templates, typeset by Typst."""
