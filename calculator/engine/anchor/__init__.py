"""What is said of one anchor in any kind of design: its parts, specification and errata."""
