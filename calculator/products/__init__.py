"""The pages and the JSON that describe the catalogue's products."""
