from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Safeguard:
    """A factor or a check of ours, where a data sheet is silent and would give more than its standard."""

    name: str
    title: str
    why: str
    basis: str
