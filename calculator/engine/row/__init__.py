"""One anchor, or a straight row of equal anchors, with loads per anchor."""
