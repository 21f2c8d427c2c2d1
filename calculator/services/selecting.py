"""Lists the anchors that pass for a case. Nothing is stored."""

from collections.abc import Mapping

from calculator.engine.search.selection import Selection, select_values
from catalogue.store import load_catalogue

__all__ = ["Selection", "select"]


def select(values: Mapping[str, object]) -> Selection:
    """``values`` are the JSON of a row or a plate, with any of the filters ``country``, ``kind`` and ``seismic``."""
    return select_values(values, load_catalogue())
