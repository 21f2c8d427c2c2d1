"""Inputs that are typed as lines of text, and shown as a grid where there is JavaScript."""
