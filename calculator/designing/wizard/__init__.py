"""A design as it is being typed: its steps, its inputs and what is known of it so far."""
