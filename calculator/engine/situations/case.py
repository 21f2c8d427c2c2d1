"""A plate or a row that keeps a situation in place of its loads."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, ClassVar, Self

from calculator.engine.core.case import Case, Problem, storable
from calculator.engine.core.flat import is_blank
from calculator.engine.core.kind import KINDS
from calculator.engine.families.common.case import RowCase
from calculator.engine.plate.inputs.case import PlateCase, as_given
from calculator.engine.plate.inputs.fields import PLATE_FIELDS, PSI_KEYS, UNFACTORED
from calculator.engine.situations.inputs import read_situation, situation_json
from calculator.engine.situations.situation import KEY, Situation, Values

DERIVED_KEYS = {
    **{name: PLATE_FIELDS[name].label for name in ("loads", "load_sources", UNFACTORED, *PSI_KEYS)},
    "tension": "Tension",
    "shear": "Shear",
}
"""What a case may not give beside a situation."""
_ATTRIBUTES: Mapping[type[Case], list[str]] = {
    base: [each.name for each in fields(base)] for base in (PlateCase, RowCase)
}


@dataclass(frozen=True, slots=True, kw_only=True)
class PlateSituationCase(PlateCase):
    described_by: ClassVar[Situation]
    base: ClassVar[type[Case]] = PlateCase

    situation: Values = field(default_factory=dict, hash=False)
    """Those of its values that could be read."""
    load_factor: float = 1.0
    """On the derived loads, while their reserve is sought. It is never stored."""

    @classmethod
    def from_json(cls, values: Mapping[str, object]) -> Self:
        return cls(**_read(cls, values))

    def as_json(self) -> dict[str, Any]:
        return _as_json(self)


@dataclass(frozen=True, slots=True, kw_only=True)
class RowSituationCase(RowCase):
    described_by: ClassVar[Situation]
    base: ClassVar[type[Case]] = RowCase

    situation: Values = field(default_factory=dict, hash=False)
    load_factor: float = 1.0

    @classmethod
    def from_json(cls, values: Mapping[str, object]) -> Self:
        return cls(**_read(cls, values))

    def as_json(self) -> dict[str, Any]:
        return _as_json(self)


SituationCase = PlateSituationCase | RowSituationCase


def without_situation(case: SituationCase, **changes: Any) -> Any:
    """The plain plate or row. It has no loads, unless the changes give them."""
    return case.base(**(_base_values(case, case.base) | changes))


def with_values(case: SituationCase, **values: Any) -> Case:
    """The case with other values in its situation, which are trusted."""
    return case.changed(situation={**case.situation, **values})


def given_loads(values: Mapping[str, object]) -> list[Problem]:
    return [
        Problem(key, f"{label} cannot be given as well: the loads follow from the situation.")
        for key, label in DERIVED_KEYS.items()
        if not is_blank(values.get(key))
    ]


def _base_values(case: Case, base: type[Case]) -> dict[str, Any]:
    return {name: getattr(case, name) for name in _ATTRIBUTES[base]}


def _read(cls: type[SituationCase], values: Mapping[str, object]) -> dict[str, Any]:
    foreign = _foreign_keys(cls, values)
    rest = {key: raw for key, raw in values.items() if key != KEY and key not in DERIVED_KEYS and key not in foreign}
    plain = cls.base.from_json(rest)
    situation, problems = read_situation(cls.described_by, values.get(KEY))
    unread = [(KEY, as_given(values.get(KEY)))] if problems else []
    for problem in given_loads(values):
        problems.append(problem)
        unread.append((problem.field, as_given(values[problem.field])))
    if foreign:
        keys = ", ".join(f"“{storable(key)}”" for key in foreign)
        fixed_by = f"a {cls.described_by.type} on a {cls.base.kind_name}"
        problems.append(Problem(KEY, f"Situation: {fixed_by} has no use for {keys}."))
        unread += [(key, as_given(values[key])) for key in foreign]
    return _base_values(plain, cls.base) | {
        "situation": situation,
        "problems": (*problems, *plain.problems),
        "unread": (*unread, *plain.unread),
    }


def _foreign_keys(cls: type[SituationCase], values: Mapping[str, object]) -> list[str]:
    """Those that only another kind of design takes."""
    own = KINDS[cls.kind_name]
    known = {KEY, *DERIVED_KEYS, *own.own_keys, *map(own.json_key, own.fields)}
    others = {key for kind in KINDS.values() for key in (*kind.own_keys, *kind.fields)} - known
    return [key for key, raw in values.items() if key in others and not is_blank(raw)]


def _as_json(case: SituationCase) -> dict[str, Any]:
    given: dict[str, Any] = without_situation(case).as_json()
    given.setdefault(KEY, situation_json(case.described_by, case.situation))
    return given
