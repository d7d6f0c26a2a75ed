"""From what was typed to a verdict, a share of the marks and a reason."""
