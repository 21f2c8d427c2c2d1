"""A case: what an engineer gives for one design, of any kind."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any, ClassVar, Self

from calculator.engine.core.fields import Field
from calculator.engine.core.flat import is_blank
from calculator.engine.core.kind import KINDS, Kind
from calculator.engine.core.parsing import UnreadableError, quoted

_MAX_STORED_TEXT = 4000
"""Characters. It is more than any field accepts, so a value that was too long stays so."""


@dataclass(frozen=True, slots=True)
class Problem:
    field: str
    message: str
    missing: bool = False
    """Nothing wrong was given: the input has only to be filled in."""
    part: str = ""
    """Where the field is an object of many inputs, the name of the input at fault."""

    def as_json(self) -> dict[str, str]:
        return {"field": self.field, "message": self.message}


@dataclass(frozen=True, slots=True, kw_only=True)
class Case:
    """What was given, with None for what was left out. Each kind adds its own fields, and step 1 fills in defaults."""

    kind_name: ClassVar[str]
    usual_category: ClassVar[str | None] = None
    usual_method: ClassVar[str | None] = None
    """What a kind takes for these when they are left out, in place of the product's own."""

    mark: str | None = None
    product: str | None = None
    size: str | None = None
    steel: str | None = None
    finish: str | None = None
    depth: float | None = None
    concrete_strength: float | None = None
    cracked: bool | None = None
    member_thickness: float | None = None
    hole: str | None = None
    max_temperature: float | None = None
    sustained: bool | None = None
    seismic_category: str | None = None
    filled_holes: bool | None = None
    problems: tuple[Problem, ...] = ()
    """Values that could not be read. A case that has any is refused."""
    unread: tuple[tuple[str, Any], ...] = field(default=(), hash=False)
    """Those values as they were given, so that storing the case neither loses them nor turns them into defaults."""

    @property
    def kind(self) -> Kind:
        return KINDS[self.kind_name]

    @classmethod
    def from_json(cls, values: Mapping[str, object]) -> Self:
        """Read values as JSON, a form or a schedule gives them. This is the way in: it checks types and bounds."""
        parsed, problems = read_fields(values, KINDS[cls.kind_name].fields)
        unread = tuple((problem.field, storable(values.get(problem.field))) for problem in problems)
        return cls(**parsed, problems=tuple(problems), unread=unread)

    def as_json(self) -> dict[str, Any]:
        given = {name: value for name in self.kind.fields if (value := getattr(self, name)) is not None}
        return given | dict(self.unread)

    def changed(self, **changes: Any) -> Self:
        """A copy with other values, which are trusted to be of the right type and within bounds."""
        if self.problems:
            changes["problems"] = tuple(problem for problem in self.problems if problem.field not in changes)
            changes["unread"] = tuple((name, raw) for name, raw in self.unread if name not in changes)
        return replace(self, **changes)


def read_fields(values: Mapping[str, object], fields: Mapping[str, Field]) -> tuple[dict[str, Any], list[Problem]]:
    parsed = {}
    problems = []
    for name, raw in values.items():
        declared = fields.get(name)
        if declared is None:
            problems.append(_unknown_key(storable(name), fields))
        elif not is_blank(raw):
            try:
                parsed[name] = within_bounds(declared, declared.parse(raw))
            except UnreadableError as cause:
                problems.append(Problem(name, f"{declared.label} {cause}"))
    return parsed, problems


def within_bounds(declared: Field, value: Any) -> Any:
    if declared.bounds is None or declared.bounds[0] <= value <= declared.bounds[1]:
        return value
    least, most = declared.bounds
    if value > most:
        raise UnreadableError(f"{declared.with_unit(value)} is above the limit of {declared.with_unit(most)}.")
    if least == 0:
        raise UnreadableError(f"cannot be negative, but is {declared.with_unit(value)}.")
    raise UnreadableError(f"{declared.with_unit(value)} is below the limit of {declared.with_unit(least)}.")


def storable(raw: object) -> str:
    """Any value as text that JSON and both databases can hold, and that is still unreadable if the value was."""
    text = str(raw)
    if len(text) > _MAX_STORED_TEXT:
        text = text.strip()[: _MAX_STORED_TEXT - 1] + "…"
    return "".join(char if char.isprintable() or char in "\n\t" else "\ufffd" for char in text)


def _unknown_key(name: str, fields: Mapping[str, Field]) -> Problem:
    near = get_close_matches(name[:50].lower(), fields, n=1)
    suggestion = f" Did you mean “{near[0]}”?" if near else ""
    return Problem(name, f"{quoted(name)} is not a field of a case.{suggestion}")
