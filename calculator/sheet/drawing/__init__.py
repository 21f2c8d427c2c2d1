"""Drawings to scale, as inline SVG that browsers and WeasyPrint draw alike."""
