"""Anchors under one rigid base plate, by EN 1992-4 (AS 5216). See docs/method-plate.md."""
