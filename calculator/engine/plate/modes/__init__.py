"""The ways in which a plate's anchors can fail."""
