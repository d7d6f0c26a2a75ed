"""The items of a `drawing` and of any figure's `extras`: primitives as a file writes them."""
