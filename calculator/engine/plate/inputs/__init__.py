"""A plate's case, and how it is read."""
