"""A case: one anchor, or one straight row of equal anchors, with loads per anchor."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any

from calculator.engine.core.fields import FIELDS, Field
from calculator.engine.core.parsing import UnreadableError, quoted


@dataclass(frozen=True, slots=True)
class Problem:
    field: str
    message: str
    missing: bool = False
    """Nothing wrong was given: the input has only to be filled in."""

    def as_json(self) -> dict[str, str]:
        return {"field": self.field, "message": self.message}


@dataclass(frozen=True, slots=True, kw_only=True)
class Case:
    """What was given, with None for what was left out. Step 1 fills in the defaults."""

    mark: str | None = None
    product: str | None = None
    size: str | None = None
    steel: str | None = None
    finish: str | None = None
    depth: float | None = None
    fixture_thickness: float | None = None
    concrete_strength: float | None = None
    cracked: bool | None = None
    member_thickness: float | None = None
    hole: str | None = None
    max_temperature: float | None = None
    sustained: bool | None = None
    anchors: int | None = None
    spacing: float | None = None
    edge: float | None = None
    side_edge: float | None = None
    tension: float | None = None
    shear: float | None = None
    shear_angle: float | None = None
    problems: tuple[Problem, ...] = ()
    """Values that could not be read. A case that has any is refused."""
    unread: tuple[tuple[str, str], ...] = ()
    """Those values as they were typed, so that storing the case neither loses them nor turns them into defaults."""

    @classmethod
    def from_json(cls, values: Mapping[str, object]) -> "Case":
        """Read values as JSON, a form or a schedule gives them. This is the way in: it checks types and bounds."""
        parsed, problems = read_fields(values, FIELDS)
        unread = tuple((problem.field, storable(values.get(problem.field))) for problem in problems)
        return cls(**parsed, problems=tuple(problems), unread=unread)

    def as_json(self) -> dict[str, Any]:
        given = {name: value for name in FIELDS if (value := getattr(self, name)) is not None}
        return given | dict(self.unread)

    def changed(self, **changes: Any) -> "Case":
        """A copy with other values, which are trusted to be of the right type and within bounds."""
        if self.problems:
            changes["problems"] = tuple(problem for problem in self.problems if problem.field not in changes)
            changes["unread"] = tuple(pair for pair in self.unread if pair[0] not in changes)
        return replace(self, **changes)


def read_fields(values: Mapping[str, object], fields: Mapping[str, Field]) -> tuple[dict[str, Any], list[Problem]]:
    parsed, problems = {}, []
    for name, raw in values.items():
        field = fields.get(name)
        if field is None:
            problems.append(_unknown_key(storable(name), fields))
        elif raw is not None and not (isinstance(raw, str) and not raw.strip()):
            try:
                parsed[name] = within_bounds(field, field.parse(raw))
            except UnreadableError as cause:
                problems.append(Problem(name, f"{field.label} {cause}"))
    return parsed, problems


def within_bounds(field: Field, value: Any) -> Any:
    if field.bounds is None or field.bounds[0] <= value <= field.bounds[1]:
        return value
    least, most = field.bounds
    if value > most:
        raise UnreadableError(f"{field.with_unit(value)} is above the limit of {field.with_unit(most)}.")
    if least == 0:
        raise UnreadableError(f"cannot be negative, but is {field.with_unit(value)}.")
    raise UnreadableError(f"{field.with_unit(value)} is below the limit of {field.with_unit(least)}.")


def storable(raw: object) -> str:
    """Any value as text that JSON and both databases can hold, and that is still unreadable if the value was."""
    text = str(raw)
    if len(text) > 4000:
        text = text.strip()[:3999] + "…"
    return "".join(char if char.isprintable() or char in "\n\t" else "\ufffd" for char in text)


def _unknown_key(name: str, fields: Mapping[str, Field]) -> Problem:
    near = get_close_matches(name[:50].lower(), fields, n=1)
    return Problem(name, f"{quoted(name)} is not a field of a case." + (f" Did you mean “{near[0]}”?" if near else ""))
