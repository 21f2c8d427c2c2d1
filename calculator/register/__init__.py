"""Projects, entries, revisions and sign-off."""
