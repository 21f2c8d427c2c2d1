"""From the loads on a plate to the force in each anchor."""
