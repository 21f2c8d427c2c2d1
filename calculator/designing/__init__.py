"""The wizard, select, advice and substitution."""
