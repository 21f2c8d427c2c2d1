"""The section that is welded to the plate, and how the plate bends about it. See docs/method-steel-plate.md."""
