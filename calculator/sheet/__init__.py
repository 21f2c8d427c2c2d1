"""A report as HTML, text or SVG."""
