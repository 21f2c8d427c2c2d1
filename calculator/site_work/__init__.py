"""As-built variations, proof tests and close-out."""
