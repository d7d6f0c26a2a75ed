"""HTML output: accessible, printable, with maths as MathML and no network."""
