"""Turns a stored report into what pages and PDFs show."""
