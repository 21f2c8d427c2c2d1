"""A plate case: up to 16 equal anchors under one plate, with loads on the plate."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from math import isfinite
from typing import Any, Self

from calculator.engine.core.case import Case, Problem, read_fields, storable
from calculator.engine.core.fields import BY_STANDARD, FIELDS, ROW_ONLY, SHARED_FIELDS
from calculator.engine.core.flat import is_blank
from calculator.engine.core.parsing import UnreadableError
from calculator.engine.families.common.case import RowCase, is_of_doubtful_kind
from calculator.engine.plate.inputs import values as own
from calculator.engine.plate.inputs.combinations import Psi, combinations, factors_needed
from calculator.engine.plate.inputs.fields import PLATE_FIELDS, PLATE_KEYS, PSI_KEYS
from calculator.engine.plate.inputs.values import Column, Edges, Load, LoadSource, Plate, Point, Standoff

LABELS = {
    "plate": "Plate",
    "positions": "Anchor positions",
    "column": "Section",
    "edges": "Edges",
    "standoff": "Stand-off",
    "loads": "Load cases",
    "unfactored_loads": "Unfactored loads",
    "load_sources": "Source of the loads",
}
_READERS: Mapping[str, Callable[[object], Any]] = {
    "plate": own.read_plate,
    "positions": own.read_positions,
    "column": own.read_column,
    "edges": own.read_edges,
    "standoff": own.read_standoff,
    "loads": own.read_loads,
    "unfactored_loads": own.read_unfactored_loads,
    "load_sources": own.read_load_sources,
}
# The plate's own keys are listed so that a misspelt one gets the right suggestion. Of those, only
# dense_reinforcement and the ψ factors are read through this table, so the first stands in for the rest.
_KNOWN = {
    **dict.fromkeys(PLATE_KEYS, PLATE_FIELDS["dense_reinforcement"]),
    **{name: PLATE_FIELDS[name] for name in PSI_KEYS},
    **SHARED_FIELDS,
}
_MAX_NESTING = 8
_INSTEAD = {
    **dict.fromkeys(("anchors", "spacing"), "positions"),
    **dict.fromkeys(("edge", "side_edge"), "edges"),
    **dict.fromkeys(("tension", "shear", "shear_angle"), "loads"),
    "fixture_thickness": "plate",
}
"""For each of a row's fields, the plate's key that takes its place."""


@dataclass(frozen=True, slots=True, kw_only=True)
class PlateCase(Case):
    kind_name = "plate"

    plate: Plate | None = None
    positions: tuple[Point, ...] | None = None
    column: Column | None = None
    edges: Edges | None = None
    standoff: Standoff | None = None
    dense_reinforcement: bool | None = None
    loads: tuple[Load, ...] | None = None
    unfactored_loads: tuple[Load, ...] | None = None
    psi_l: float | None = None
    psi_c: float | None = None
    psi_e: float | None = None
    load_sources: tuple[LoadSource, ...] | None = None

    @property
    def psi(self) -> Psi:
        return Psi(self.psi_l, self.psi_c, self.psi_e)

    @property
    def absent_factors(self) -> list[str]:
        return [name for name in factors_needed(self.unfactored_loads or ()) if getattr(self, name) is None]

    @property
    def given_loads(self) -> tuple[Load, ...]:
        """Factored and unfactored."""
        return (*(self.loads or ()), *(self.unfactored_loads or ()))

    @property
    def load_cases(self) -> tuple[Load, ...]:
        """Those to check: the factored ones, then the combinations. Step 1 refuses loads that cannot be combined."""
        if not self.unfactored_loads or self.absent_factors:
            return self.loads or ()
        try:
            return (*(self.loads or ()), *combinations(self.unfactored_loads, self.psi))
        except UnreadableError:
            return self.loads or ()

    @classmethod
    def from_json(cls, values: Mapping[str, object]) -> Self:
        """The way in: it checks types and bounds. ``positions`` and ``loads`` may also be lines of text."""
        parsed, problems, unread = _read(values)
        return cls(**parsed, problems=problems, unread=unread)

    def as_json(self) -> dict[str, Any]:
        names = (*SHARED_FIELDS, *PLATE_KEYS, "load_sources")
        given = {name: own.as_json(value) for name in names if (value := getattr(self, name)) is not None}
        given |= {name: as_given(raw) for name, raw in self.unread}
        # An empty plate must not be read back as a row.
        return given if is_plate(given) else given | {"plate": None}

    def changed(self, **changes: Any) -> Self:
        """A copy with other values. Shared fields are trusted; the plate's own are read, as JSON or as held here."""
        to_read = {name: own.as_json(value) for name, value in changes.items() if name in _READERS}
        parsed, problems, unread = _read(to_read)
        return replace(
            self,
            **(changes | dict.fromkeys(to_read) | parsed),
            problems=(*(problem for problem in self.problems if problem.field not in changes), *problems),
            unread=(*((name, raw) for name, raw in self.unread if name not in changes), *unread),
        )

    def single_anchor(self) -> RowCase:
        """One of its anchors as a row case, with no edge and no load."""
        thickness = (self.plate.thickness if self.plate else 0) + (self.standoff.height if self.standoff else 0)
        return RowCase(
            **{name: getattr(self, name) for name in SHARED_FIELDS},
            fixture_thickness=thickness,
            method=BY_STANDARD,
            problems=self.problems,
            unread=tuple((name, raw) for name, raw in self.unread if name in SHARED_FIELDS),
        )


def is_plate(values: Mapping[str, object]) -> bool:
    """``plate`` counts even without a value, as that is how a plate with nothing filled in is stored."""
    has_own = any(not is_blank(values.get(key)) for key in PLATE_KEYS if key not in FIELDS)
    return "plate" in values or has_own or is_of_doubtful_kind(values)


def _read(values: Mapping[str, object]) -> tuple[dict[str, Any], tuple[Problem, ...], tuple[tuple[str, Any], ...]]:
    parsed: dict[str, Any] = {}
    problems: list[Problem] = []
    unread = []
    for name, raw in values.items():
        found = _read_one(name, raw, parsed)
        problems += found
        unread += [(problem.field, raw if name in _READERS else storable(raw)) for problem in found]
    return parsed, tuple(problems), tuple(unread)


def _read_one(name: str, raw: object, parsed: dict[str, Any]) -> list[Problem]:
    if name not in _READERS and name not in ROW_ONLY:
        value, problems = read_fields({name: raw}, _KNOWN)
        parsed |= value
        return problems
    if is_blank(raw):
        return []
    if name in ("method", "bond_strength"):
        return [
            Problem(name, f"{FIELDS[name].label} belongs to a row. A base plate is always checked by the standard.")
        ]
    if name in ROW_ONLY:
        return [Problem(name, f"{FIELDS[name].label} belongs to a row. For a base plate use “{_INSTEAD[name]}”.")]
    try:
        parsed[name] = _READERS[name](raw)
    except UnreadableError as cause:
        return [Problem(name, storable(f"{LABELS[name]}: {cause}"), missing=isinstance(cause, own.IncompleteError))]
    return []


def as_given(raw: object, depth: int = 0) -> Any:
    """A value in its own shape, but such that JSON and both databases can hold it."""
    if isinstance(raw, str):
        return "".join(char if char.isprintable() or char in "\r\n\t\xa0\u202f" else "\ufffd" for char in raw)
    if raw is None or (isinstance(raw, int) and abs(raw) < 1e300) or (isinstance(raw, float) and isfinite(raw)):
        return raw
    if isinstance(raw, Mapping):
        return {storable(key): as_given(value, depth + 1) for key, value in raw.items()} if depth < _MAX_NESTING else {}
    if isinstance(raw, list | tuple):
        return [as_given(item, depth + 1) for item in raw] if depth < _MAX_NESTING else []
    return storable(raw)
