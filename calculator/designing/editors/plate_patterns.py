"""A plate's anchors as a regular pattern, in place of typed coordinates. The case itself holds only coordinates."""

from collections.abc import Mapping
from itertools import product

from calculator.engine import Field, Json, UnreadableError, choice_field, exact, length_field, within_bounds

PATTERNS = {f"{across}x{up}": (across, up) for up, across in product(range(1, 5), repeat=2)}
_SPACINGS = ("pattern_x", "pattern_y")
_FIELDS = (
    choice_field(
        "pattern",
        "Anchor pattern",
        "Anchors along x by anchors along y, centred on the plate.",
        {"": "Typed coordinates", **{name: name.replace("x", " × ") for name in PATTERNS}},
        {},
    ),
    length_field("pattern_x", "Spacing along x", "", "Between neighbouring anchors."),
    length_field("pattern_y", "Spacing along y", "", "Between neighbouring anchors."),
)
PATTERN_FIELDS: Mapping[str, Field] = {field.name: field for field in _FIELDS}


def with_coordinates(typed: Mapping[str, object]) -> dict[str, object]:
    """The inputs with a pattern turned into its positions. One that is not complete gives no anchors."""
    values = {name: text for name, text in typed.items() if name not in PATTERN_FIELDS}
    if typed.get("pattern"):
        try:
            values["positions"] = _positions(typed)
        except UnreadableError:
            values["positions"] = ""
    return values


def pattern_faults(typed: Mapping[str, str]) -> list[str]:
    """Why a plate's pattern gives no anchors. The case itself can only say that it has none."""
    states: dict[str, Json] = {name: {"error": "", "hidden": False} for name in PATTERN_FIELDS}
    states["positions"] = {"error": "Anchor pattern: its spacings are required."}
    show_pattern(typed, states)
    return [states[name]["error"] for name in PATTERN_FIELDS if states[name]["error"]]


def show_pattern(typed: Mapping[str, str], states: dict[str, Json]) -> None:
    """Hides the inputs that the choice of pattern leaves idle, and moves an error to one that is in view."""
    counts = PATTERNS.get(typed.get("pattern", ""), (1, 1))
    for name, count in zip(_SPACINGS, counts, strict=True):
        states[name]["hidden"] = count == 1
    if not typed.get("pattern"):
        return
    error = states["positions"]["error"]
    states["positions"] |= {"error": "", "hidden": True}
    if typed["pattern"] not in PATTERNS:
        error = "Choose a pattern from the list."
    for name in (name for name in _SPACINGS if not states[name]["hidden"]):
        try:
            _spacing(typed, name)
        except UnreadableError as cause:
            states[name]["error"] = str(cause) if error or name in typed else ""
    if not any(states[name]["error"] for name in _SPACINGS):
        states["pattern"]["error"] = error


def unused_by_pattern(typed: Mapping[str, str]) -> dict[str, str]:
    """For each typed value that the choice of pattern sets aside, the reason."""
    counts = PATTERNS.get(typed.get("pattern", ""))
    if counts is None:
        notes = dict.fromkeys(_SPACINGS, "Not used: the anchors are at the typed coordinates.")
    else:
        notes = {"positions": "Not used: the pattern places the anchors. Choose “Typed coordinates” to use these."}
        for name, count in zip(_SPACINGS, counts, strict=True):
            if count == 1:
                notes[name] = "Not used: the pattern has one anchor in this direction."
    return {name: note for name, note in notes.items() if typed.get(name, "").strip()}


def _positions(typed: Mapping[str, object]) -> str:
    counts = PATTERNS.get(str(typed["pattern"]))
    if counts is None:
        raise UnreadableError("There is no such pattern.")
    xs, ys = (
        [(index - (count - 1) / 2) * _spacing(typed, name) for index in range(count)] if count > 1 else [0]
        for name, count in zip(_SPACINGS, counts, strict=True)
    )
    return "\n".join(f"{exact(x)}, {exact(y)}" for y in ys for x in xs)


def _spacing(typed: Mapping[str, object], name: str) -> float:
    field = PATTERN_FIELDS[name]
    try:
        if not str(typed.get(name, "")).strip():
            raise UnreadableError("is required.")
        return float(within_bounds(field, field.parse(typed[name])))
    except UnreadableError as cause:
        raise UnreadableError(f"{field.label} {cause}") from None
