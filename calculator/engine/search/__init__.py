"""Searches that run the engine many times: what passes, what would fix a case, and what could stand in for it."""
