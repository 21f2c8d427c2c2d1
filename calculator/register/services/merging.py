"""Joins two people's changes to one record, field by field."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, slots=True)
class Clash:
    """A field that both changed, to different values."""

    name: str
    mine: Any
    theirs: Any


@dataclass(frozen=True, slots=True)
class Merge:
    values: dict[str, Any]
    """Each field as the one who changed it left it. A clash has my value."""
    taken: list[str]
    """The fields that only they changed."""
    clashes: list[Clash]


def merge(*, base: Mapping[str, Any], mine: Mapping[str, Any], theirs: Mapping[str, Any]) -> Merge:
    """``base`` is the record as I opened it. A field that one of the three lacks counts as None there."""
    merged = Merge(values={}, taken=[], clashes=[])
    for name in {**base, **mine, **theirs}:
        old_value = base.get(name)
        my_value = mine.get(name)
        their_value = theirs.get(name)
        merged.values[name] = my_value
        if their_value in (old_value, my_value):
            continue
        if my_value == old_value:
            merged.values[name] = their_value
            merged.taken.append(name)
        else:
            merged.clashes.append(Clash(name, mine=my_value, theirs=their_value))
    return merged
