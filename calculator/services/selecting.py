"""Lists the anchors that pass for a case. Nothing is stored."""

from collections.abc import Mapping

from calculator.engine.checking import AnyCase
from calculator.engine.search.selection import Selection, select_filtered, select_values
from catalogue.store import load_catalogue

__all__ = ["Selection", "select", "select_case"]


def select(values: Mapping[str, object]) -> Selection:
    """``values`` are the JSON of a row or a plate, with any of the filters ``country``, ``kind`` and ``seismic``."""
    return select_values(values, load_catalogue())


def select_case(case: AnyCase, filters: Mapping[str, object]) -> Selection:
    """For a case that has been read already."""
    return select_filtered(case, filters, load_catalogue())
