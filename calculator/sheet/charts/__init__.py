"""Charts as SVG, for pages and PDFs alike."""
