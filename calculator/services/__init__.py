"""Only the path that packs queued by release 0.1.0 name."""
