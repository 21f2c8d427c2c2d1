"""What the data sheets of every family have in common."""
