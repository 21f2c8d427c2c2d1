"""Views in true millimetres, which are drawn once and written as DXF or SVG."""
