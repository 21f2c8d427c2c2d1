"""Makes a kind of design from a situation and the plate or row that it loads."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Any

from calculator.engine.core.flat import is_blank
from calculator.engine.core.kind import KINDS, Group, Kind, register_kind
from calculator.engine.core.lines import Json
from calculator.engine.plate import PLATE
from calculator.engine.row import ROW
from calculator.engine.situations import report, stored
from calculator.engine.situations.case import DERIVED_KEYS, PlateSituationCase, SituationCase
from calculator.engine.situations.check import check_situation, situation_passes
from calculator.engine.situations.inputs import (
    SITUATIONS,
    situation_from_flat,
    situation_schema,
    situation_to_flat,
    type_of,
)
from calculator.engine.situations.moves import narrower, situation_moves
from calculator.engine.situations.situation import KEY, Situation


@dataclass(frozen=True, kw_only=True, eq=False)
class SituationKind(Kind):
    situation: Situation
    base: Kind
    """The plate or the row."""


def register_situation(case_class: type[SituationCase], *, title: str = "", tag: str, noun: str) -> SituationKind:
    situation = case_class.described_by
    base = PLATE if issubclass(case_class, PlateSituationCase) else ROW
    names = situation.names
    own_groups = (Group(1, title, tuple(names[key] for key in keys)) for title, keys in situation.groups.items())
    base_groups = (replace(group, names=_without_loads(group.names)) for group in base.groups)
    changes: dict[str, Any] = {
        "name": case_class.kind_name,
        "title": title or situation.title,
        "tag": tag,
        "noun": noun,
        "description": situation.description,
        "fields": {name: base.fields[name] for name in _without_loads(tuple(base.fields))}
        | {declared.name: declared for declared in situation.fields.values()},
        "groups": (*own_groups, *(group for group in base_groups if group.names)),
        "claims": lambda values: _kind_name(values) == case_class.kind_name,
        "claims_fields": partial(_claims_fields, situation, base),
        "own_keys": (*base.own_keys, KEY),
        "read": case_class.from_json,
        "to_flat": partial(_to_flat, situation, base),
        "from_flat": partial(_from_flat, situation, base),
        "json_keys": {**base.json_keys, **dict.fromkeys(names.values(), KEY)},
        "defining_field": names[situation.defining_key],
        "long_fields": {},
        "required_fields": tuple(names[key] for key in situation.required),
        "opened": partial(stored.opened, situation),
        "nested_schema": partial(_nested_schema, situation, base),
        "required": (*_without_loads(base.required), KEY),
        "demands": {**base.demands, "loads": (*_without_loads(base.demands["loads"]), KEY)},
        "with_choices": partial(stored.with_choices, situation),
        "as_drawn": partial(stored.as_drawn, situation),
        "load_fields": (names[situation.defining_key],),
        "load_cases_key": "",
        "loads_per_anchor": (),
        "check": check_situation,
        "quick_check": None if situation.limits else situation_passes,
        "moves": situation_moves(situation, base.moves),
        "narrower": narrower,
        "summary": report.situation_summary,
        "report": report.situation_report,
        "warnings": report.warnings,
        "quick_cautions": report.quick_cautions,
        "unused_inputs": report.unused_inputs,
        "upgrade": None,
        "loads_in_brief": partial(stored.loads_in_brief, situation),
        "figures": lambda result: base.figures(result.direct),
        "key_labels": {**base.key_labels, KEY: "Situation"},
    }
    inherited = {each.name: getattr(base, each.name) for each in fields(Kind)}
    kind = SituationKind(**(inherited | changes), situation=situation, base=base)
    SITUATIONS[situation.type] = situation
    register_kind(kind)
    return kind


def _without_loads(names: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(name for name in names if name not in DERIVED_KEYS)


def _base_of(values: Mapping[str, object]) -> Kind:
    """A row may have dense reinforcement too, and loads beside a situation are only a fault."""
    telling = {key: raw for key, raw in values.items() if key != "dense_reinforcement" and key not in DERIVED_KEYS}
    return PLATE if PLATE.claims(telling) else ROW


def _kind_name(values: Mapping[str, object]) -> str | None:
    """A situation of no known type, or on the wrong base, goes to the nearest kind, which refuses it."""
    if is_blank(values.get(KEY)):
        return None
    kinds = [kind for kind in KINDS.values() if isinstance(kind, SituationKind)]
    of_type = [kind for kind in kinds if kind.situation.type == type_of(values[KEY])] or kinds
    base = _base_of(values)
    return next((kind for kind in of_type if kind.base is base), of_type[0]).name


def _claims_fields(situation: Situation, base: Kind, flat: Mapping[str, object]) -> bool:
    if all(is_blank(flat.get(name)) for name in situation.names.values()):
        return False
    by_key = {PLATE.json_key(name): raw for name, raw in flat.items() if not is_blank(raw)}
    kind = KINDS[_kind_name(by_key | {KEY: {"type": situation.type}}) or ""]
    return isinstance(kind, SituationKind) and kind.base is base


def _to_flat(situation: Situation, base: Kind, values: Mapping[str, object]) -> dict[str, str]:
    rest = {key: raw for key, raw in values.items() if key != KEY}
    return base.to_flat(rest) | situation_to_flat(situation, values.get(KEY))


def _from_flat(situation: Situation, base: Kind, flat: Mapping[str, object]) -> Json:
    own = set(situation.names.values())
    rest = {name: raw for name, raw in flat.items() if name not in own and not is_blank(raw)}
    return {KEY: situation_from_flat(situation, flat)} | base.from_flat(rest)


def _nested_schema(situation: Situation, base: Kind) -> Json:
    nested = {key: schema for key, schema in base.nested_schema().items() if key not in DERIVED_KEYS}
    return nested | {KEY: situation_schema(situation)}
