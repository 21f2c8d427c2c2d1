"""Which steels resist corrosion better."""

_RANKS = {"galvanised": 1, "316": 2, "hcr": 3}


def corrosion_rank(steel_or_finish: str | None) -> int:
    return _RANKS.get(steel_or_finish or "", 0)


def resists_corrosion_as(steel: str, other: str | None) -> bool:
    """Stainless steel is chosen for its exposure, so no search takes it away."""
    return corrosion_rank(steel) >= corrosion_rank(other)
