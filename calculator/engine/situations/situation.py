"""A situation describes itself: what it asks, and how loads follow from the answers."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from calculator.engine.core.case import Problem
from calculator.engine.core.fields import MAX_LENGTH, Field
from calculator.engine.core.lines import Json
from calculator.engine.core.working import Working
from catalogue.sheet import Sheet

KEY = "situation"
"""In a case's JSON. A fault within the situation is reported under it."""
COMBINATIONS = "AS/NZS 1170.0"
LEAST_LENGTH = 100.0
"""mm. A height or a spacing below this was typed in metres."""
MAX_LOAD = 10_000.0
"""kN, kN/m or kPa."""

Values = Mapping[str, Any]
"""What a situation was given, by key. A key that was left out is absent."""


class Preset(NamedTuple):
    """Fills boxes that stay visible. A case keeps the values, and never the preset's name."""

    label: str
    values: Values


class Presets(NamedTuple):
    title: str
    source: str
    choices: Mapping[str, Preset]


@dataclass(slots=True)
class Derivation:
    changes: dict[str, Any]
    """To the plate or row that is then checked: its loads, and whatever else the situation settles."""
    working: Working
    statements: list[str] = field(default_factory=list)
    """What page one must say of these loads."""
    cautions: list[str] = field(default_factory=list)
    site_notes: list[str] = field(default_factory=list)
    """What the loads assume of the work on site, for the drawings."""
    relies_on: tuple[str, ...] = ()
    """Inputs of the plate or row that shaped the loads, and so are in use whatever its check says."""


class Spacing(NamedTuple):
    """For a fixing that repeats along a line, where closer means less load on each."""

    field: str
    """Its name in a form."""
    of: Callable[[Any], float | None]
    at: Callable[[Any, float], Any]
    """The case at another spacing."""
    least: float
    most: float
    """The range that is searched."""
    is_regular: bool
    """Whether all between two spacings that pass must pass too, so that the search may halve its range."""
    subject: str
    """What is spaced, to start a sentence."""
    proviso: str
    """Follows the greatest spacing, wherever that is given."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Situation:
    type: str
    title: str
    description: str

    # What it is given.
    fields: Mapping[str, Field]
    """By key. Each field's own name is that of its input in a form."""
    groups: Mapping[str, tuple[str, ...]]
    """The keys that are asked for together, by title."""
    required: tuple[str, ...]
    defining_key: str
    """The input that gives its load."""
    choices: tuple[str, ...] = ()
    """The keys that its designer chooses. The rest are facts of the job."""
    faults: Callable[[Values], list[Problem]] = lambda values: []
    """Among values that were each readable."""
    defaults: Callable[[Values], Values] = lambda values: {}
    """What takes the place of each value that was left out."""
    unused: Callable[[Values], dict[str, str]] = lambda values: {}
    """By key, why a value that was given has no effect."""
    always_shown: tuple[str, ...] = ()
    """Keys that a sheet lists even when they are left out, and have no default."""
    presets: tuple[Presets, ...] = ()
    nested: Callable[[Values], Json] = dict
    """From values by key to the situation's JSON, where that has objects of its own."""
    unnested: Callable[[Mapping[str, object]], Mapping[str, object]] = dict
    """The reverse. It raises ``UnreadableError`` for JSON of the wrong shape."""
    schema: Callable[[Json], Json] = dict
    """From the schema of each field, by key, to the schemas of the JSON's keys."""

    # What follows.
    refusals: Callable[[Any, Sheet | None], list[Problem]] = lambda case, sheet: []
    """What the situation does not allow in the rest of its case."""
    derive: Callable[[Values, Any], Derivation]
    """From the values with their defaults, and the plate or row without loads."""
    limits: Callable[[Values, float], list[Problem]] | None = None
    """Those that turn on the anchor's depth. What is refused at one depth must be at every greater one."""
    cautions: Callable[[Values, Any], list[str]] = lambda values, result: []
    """Those that turn on the plate's or row's result, which is not a refusal."""
    spacing: Spacing | None = None
    heel_key: str = ""
    top_edge_key: str = ""
    """For a row, the lengths that run from its anchors down to where the fixture bears, and up to an edge."""
    is_earthquake: bool = False
    not_checked: tuple[str, ...] = ()
    in_brief: Callable[[Values], str]

    @cached_property
    def names(self) -> dict[str, str]:
        """For each key, the name of its input in a form."""
        return {key: declared.name for key, declared in self.fields.items()}


def declare(situation_type: str, *fields: Field) -> dict[str, Field]:
    """Fields by key. Forms and schedules hold those of every situation, so each name and heading says whose it is."""
    return {
        declared.name: replace(
            declared,
            name=f"{situation_type}_{declared.name.lower()}",
            heading=f"{situation_type.capitalize()}: {declared.label}",
        )
        for declared in fields
    }


def long_length(name: str, label: str, symbol: str, help: str, least: float = LEAST_LENGTH) -> Field:
    """A length that people are apt to type in metres."""
    return Field(name, label, help, unit="mm", symbol=symbol, bounds=(least, MAX_LENGTH))


def load_field(name: str, label: str, symbol: str, unit: str, help: str, if_empty: str = "") -> Field:
    return Field(name, label, help, unit=unit, symbol=symbol, bounds=(0, MAX_LOAD), if_empty=if_empty)


def fault(declared: Field, cause: str, *, missing: bool = False) -> Problem:
    return Problem(KEY, f"{declared.label} {cause}", missing=missing, part=declared.name)


def in_metres(declared: Field, value: float | None, below: float) -> list[Problem]:
    """For a length that may be 0, but not nearly so."""
    if value is None or not 0 < value < below:
        return []
    return [fault(declared, f"{declared.with_unit(value)} looks like metres. Give it in mm.")]
