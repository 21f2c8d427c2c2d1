"""The plate, its section, edges, stand-off and loads, and how each is read from JSON."""

import re
import zlib
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from calculator.engine.core.case import within_bounds
from calculator.engine.core.fields import Field
from calculator.engine.core.flat import is_blank
from calculator.engine.core.parsing import UnreadableError, quoted, read_text
from calculator.engine.plate.inputs.fields import (
    COMPONENTS,
    COORDINATES,
    DEFAULT_YIELD,
    LOAD_OPTIONS,
    MAX_ANCHORS,
    MAX_LOADS,
    MAX_SOURCES,
    MEMBERS,
    PLATE_FIELDS,
    REQUIRED_MEMBERS,
    UNFACTORED_OPTIONS,
)
from calculator.engine.plate.inputs.typed_lines import (
    FACTORED_LINES,
    UNFACTORED_LINES,
    LoadLines,
    loads_in,
    positions_in,
)

Point = tuple[float, float]
_MEMBER_NAMES = {
    **{side: f"{side} edge" for side in MEMBERS["edges"]},
    **{axis: f"centre's {axis}" for axis in COORDINATES},
    "yield": "yield stress",
    "weld_category": "weld category",
}
"""In a message, where the key alone would not do."""
RARE_SOURCE_KEYS = ("acting_on", "turned")
"""A source has these only if they hold something."""


class Plate(NamedTuple):
    width: float
    length: float
    thickness: float
    yield_stress: float | None = None
    """As given. Its JSON key is ``yield``, which Python keeps for itself."""

    @property
    def f_y(self) -> float:
        return self.yield_stress or DEFAULT_YIELD

    @property
    def dimensions(self) -> dict[str, float]:
        return {"width": self.width, "length": self.length, "thickness": self.thickness}

    def as_json(self) -> dict[str, float]:
        return self.dimensions if self.yield_stress is None else self.dimensions | {"yield": self.yield_stress}


class Column(NamedTuple):
    """The section that is welded to the plate, with None for what was left out."""

    shape: str
    """A key of ``SHAPES``."""
    width: float
    length: float | None = None
    x: float | None = None
    y: float | None = None
    weld: float | None = None
    weld_category: str | None = None

    @property
    def centre(self) -> Point:
        return self.x or 0.0, self.y or 0.0

    @property
    def size(self) -> Point:
        """Overall, along x and y."""
        return self.width, self.length or self.width


class Edges(NamedTuple):
    """From the plate's centre, with None where no edge is near."""

    left: float | None = None
    right: float | None = None
    bottom: float | None = None
    top: float | None = None


class Standoff(NamedTuple):
    type: str
    height: float


class Load(NamedTuple):
    name: str
    N: float = 0.0
    Vx: float = 0.0
    Vy: float = 0.0
    Mx: float = 0.0
    My: float = 0.0
    T: float = 0.0
    omitted: tuple[str, ...] = ()
    """The components that were left out, and so are 0."""
    seismic: bool | None = None
    """Whether it is an earthquake case. Left out, it is one if the case has a seismic category."""
    sustained: float | None = None
    """The share of its tension that lasts. Left out, it follows the case's ``sustained``."""
    action: str | None = None
    """G, Q, W or E, for an unfactored load."""
    support: str | None = None
    """An unfactored load is combined only with those of the same support."""
    terms: "tuple[Term, ...]" = ()
    """What a combination of unfactored loads is made of. It is never stored, as each check derives it again."""

    def as_json(self) -> dict[str, Any]:
        given = {key: getattr(self, key) for key in ("name", *COMPONENTS) if key not in self.omitted}
        return given | {
            key: value for key in (*LOAD_OPTIONS, *UNFACTORED_OPTIONS) if (value := getattr(self, key)) is not None
        }

    @property
    def fingerprint(self) -> str:
        """Changes with the name or any component. Stored cases hold it, so it must always be worked out this way."""
        numbers = (f"{getattr(self, key) + 0.0:.12g}" for key in COMPONENTS)
        return f"{zlib.crc32(' '.join([self.name, *numbers]).encode()):08x}"


class Term(NamedTuple):
    """One load of a combination."""

    load: Load
    factor: float
    lasting: float
    """The part of the factor that gives what lasts."""


class LoadSource(NamedTuple):
    """A file of reactions that load cases were read from, and how it was read."""

    file: str
    program: str
    """Empty if the file does not show which program wrote it."""
    up: str
    force_unit: str
    moment_unit: str
    warnings: tuple[str, ...] = ()
    fingerprints: tuple[str, ...] = ()
    """Of each load case as it was read, so that a later edit shows."""
    acting_on: str = ""
    """``support`` if the file's values were forces on the support, and so were not negated."""
    turned: str = ""
    """How the plate lies in the model, in words, unless it is on a floor with x along X."""

    def as_json(self) -> dict[str, Any]:
        given = {key: value for key, value in self._asdict().items() if value or key not in RARE_SOURCE_KEYS}
        return given | {"warnings": list(self.warnings), "fingerprints": " ".join(self.fingerprints)}


class IncompleteError(UnreadableError):
    """All that was given is right, but a part has still to be filled in."""


def as_json(value: Any) -> Any:
    """Any of this module's values, or a sequence of them, in its JSON form. Anything else is left as it is."""
    if isinstance(value, Plate | Load | LoadSource):
        return value.as_json()
    if isinstance(value, Column | Edges | Standoff):
        return {key: member for key, member in value._asdict().items() if member is not None}
    if isinstance(value, list | tuple):
        return [as_json(item) if isinstance(item, tuple) else item for item in value]
    return value


def read_plate(raw: object) -> Plate:
    given = _sized("plate", raw)
    return Plate(given["width"], given["length"], given["thickness"], given.get("yield"))


def read_column(raw: object) -> Column:
    column = Column(**_sized("column", raw))
    if column.shape == "round" and column.length is not None:
        raise UnreadableError("a round section has no length. Give its diameter as the width.")
    if column.shape != "round" and column.length is None:
        raise IncompleteError("the length is required.")
    return column


def read_edges(raw: object) -> Edges | None:
    given = _members("edges", raw)
    return Edges(**given) if given else None


def read_standoff(raw: object) -> Standoff:
    return Standoff(**_sized("standoff", raw))


def read_positions(raw: object) -> tuple[Point, ...] | None:
    pairs = positions_in(raw) if isinstance(raw, str) else raw
    if not isinstance(pairs, list | tuple):
        raise UnreadableError("give a list of [x, y] pairs.")
    if len(pairs) > MAX_ANCHORS:
        raise UnreadableError(f"{len(pairs):,} anchors are more than the limit of {MAX_ANCHORS}.")
    return tuple(_point(pair, number) for number, pair in enumerate(pairs, start=1)) or None


def read_unfactored_loads(raw: object) -> tuple[Load, ...] | None:
    loads = read_loads(raw, UNFACTORED_LINES)
    for load in loads or ():
        if load.action is None:
            raise IncompleteError(f"{quoted(load.name)} needs its action: G, Q, W or E.")
    return loads


def read_loads(raw: object, form: LoadLines = FACTORED_LINES) -> tuple[Load, ...] | None:
    labelled: Iterable[tuple[str, object]]
    if isinstance(raw, str):
        labelled = loads_in(raw, form)
    elif not isinstance(raw, list | tuple):
        raise UnreadableError(f"give a list of objects, each with a name and any of {', '.join(COMPONENTS)}.")
    elif len(raw) > MAX_LOADS:
        raise UnreadableError(f"{len(raw):,} load cases are more than the limit of {MAX_LOADS:,}.")
    else:
        labelled = ((f"load case {number}", values) for number, values in enumerate(raw, start=1))
    loads: dict[str, Load] = {}
    for where, values in labelled:
        load = _load(values, where, form.options)
        if load.name in loads:
            raise UnreadableError(f"{where} repeats the name {quoted(load.name)}. Each needs a name of its own.")
        loads[load.name] = load
    if len(loads) > MAX_LOADS:
        raise UnreadableError(f"there are more than the limit of {MAX_LOADS:,} load cases.")
    return tuple(loads.values()) or None


def read_load_sources(raw: object) -> tuple[LoadSource, ...] | None:
    if not isinstance(raw, list | tuple):
        raise UnreadableError("it is not as the program wrote it. Remove it, or import the reactions again.")
    if len(raw) > MAX_SOURCES:
        raise UnreadableError(f"{len(raw):,} files are more than the limit of {MAX_SOURCES}.")
    return tuple(_load_source(item, f"source {number}") for number, item in enumerate(raw, start=1)) or None


def _load_source(raw: object, where: str) -> LoadSource:
    given = _object(raw, LoadSource._fields, where)
    warnings = given.get("warnings", [])
    fingerprints = given.get("fingerprints")
    if not isinstance(warnings, list | tuple):
        raise UnreadableError(f"the warnings of {where} must be a list of sentences.")
    if not isinstance(fingerprints, str) or not re.fullmatch(r"[0-9a-f]{8}( [0-9a-f]{8})*", fingerprints):
        raise UnreadableError(f"the fingerprints of {where} are not as the program wrote them.")
    return LoadSource(
        file=_text(given.get("file"), f"the file of {where}"),
        program=_text(given.get("program"), f"the program of {where}"),
        up=_text(given.get("up"), f"the vertical axis of {where}"),
        force_unit=_text(given.get("force_unit"), f"the force unit of {where}"),
        moment_unit=_text(given.get("moment_unit"), f"the moment unit of {where}"),
        warnings=tuple(_text(warning, f"a warning of {where}") for warning in warnings),
        fingerprints=tuple(fingerprints.split()),
        acting_on=_text(given.get("acting_on", ""), f"the sign of {where}"),
        turned=_text(given.get("turned", ""), f"the turn of {where}"),
    )


def _text(raw: object, subject: str) -> str:
    try:
        return read_text(raw)
    except UnreadableError as cause:
        raise UnreadableError(f"{subject} {cause}") from None


def _value(field: Field, raw: object, subject: str) -> Any:
    try:
        return within_bounds(field, field.parse(raw))
    except UnreadableError as cause:
        raise UnreadableError(f"{subject} {cause}") from None


def _object(raw: object, keys: Iterable[str], subject: str) -> Mapping[str, object]:
    if not isinstance(raw, Mapping):
        raise UnreadableError(f"{subject} must be an object with the keys {', '.join(keys)}.")
    for key in raw:
        if key not in keys:
            raise UnreadableError(f"{subject} has {quoted(key)}, which is none of {', '.join(keys)}.")
    return raw


def _members(name: str, raw: object) -> dict[str, Any]:
    given = _object(raw, MEMBERS[name], "it")
    return {
        key: _value(PLATE_FIELDS[MEMBERS[name][key]], value, f"the {_MEMBER_NAMES.get(key, key)}")
        for key, value in given.items()
        if not is_blank(value)
    }


def _sized(name: str, raw: object) -> dict[str, Any]:
    """An object with its required keys, and no size of 0."""
    given = _members(name, raw)
    for key, value in given.items():
        if value == 0 and key not in COORDINATES:
            raise UnreadableError(f"the {key} must be above 0 mm.")
    if absent := [key for key in REQUIRED_MEMBERS[name] if key not in given]:
        raise IncompleteError(f"the {' and '.join(absent)} {'is' if len(absent) == 1 else 'are'} required.")
    return given


def _point(pair: object, number: int) -> Point:
    if not isinstance(pair, list | tuple) or len(pair) != 2:
        raise UnreadableError(f"anchor {number} must be a pair of numbers, [x, y].")
    x, y = (_value(COORDINATES[axis], raw, f"{axis} of anchor {number}") for axis, raw in zip("xy", pair, strict=True))
    return x, y


def with_torsion(load: Mapping[str, object]) -> dict[str, object]:
    """The plate's z is out of the concrete, so Mz is another name for T."""
    return {"T" if key == "Mz" else key: value for key, value in load.items()}


def _load(raw: object, where: str, known_options: Mapping[str, Field]) -> Load:
    if isinstance(raw, Mapping) and "Mz" in raw:
        if "T" in raw:
            raise UnreadableError(f"{where} has both T and Mz, which are the same moment. Give one.")
        raw = with_torsion(raw)
    given = _object(raw, ("name", *COMPONENTS, *known_options), where)
    if is_blank(given.get("name")):
        raise UnreadableError(f"{where} needs a name.")
    name = _text(given["name"], f"the name of {where}")
    if "\n" in name:
        raise UnreadableError(f"the name of {where} must be on one line.")
    components = {
        key: _value(field, given[key], f"{key} of {where}")
        for key, field in COMPONENTS.items()
        if not is_blank(given.get(key))
    }
    options = {
        key: _value(field, given[key], f"{key} of {where}")
        for key, field in known_options.items()
        if not is_blank(given.get(key))
    }
    return Load(name, **components, **options, omitted=tuple(key for key in COMPONENTS if key not in components))
