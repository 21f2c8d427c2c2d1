"""Anchors under one base plate, by EN 1992-4 (AS 5216). See docs/method-plate.md and docs/method-steel-plate.md."""

from collections.abc import Mapping
from typing import Any

from calculator.engine.core.fields import SHARED_FIELDS
from calculator.engine.core.kind import ANCHOR_GROUP, CONCRETE_KEYS, EARTHQUAKE_GROUP, SERVICE_GROUP, Group, Kind
from calculator.engine.plate.check import check_plate, plate_passes
from calculator.engine.plate.inputs.case import LABELS, PlateCase, is_plate
from calculator.engine.plate.inputs.fields import MEMBERS, PLATE_FIELDS, PLATE_KEYS, PSI_KEYS, UNFACTORED
from calculator.engine.plate.inputs.flat import CASE_FIELD, plate_from_flat, plate_to_flat
from calculator.engine.plate.inputs.in_words import value_in_words
from calculator.engine.plate.inputs.schema import nested_schema
from calculator.engine.plate.modes import PLATE_MODES
from calculator.engine.plate.moves import PLATE_MOVES
from calculator.engine.plate.report import (
    figures_by_mode,
    loads_in_brief,
    plate_report,
    plate_summary,
    unused_plate_inputs,
)
from calculator.engine.plate.scope import suits_plate
from calculator.engine.plate.upgrade import upgrade_plate
from calculator.engine.plate.wording import SAFEGUARDS, warnings
from catalogue.sheet import Sheet


def _anchor_count(values: Mapping[str, Any]) -> int:
    positions = values.get("positions")
    return len(positions) if isinstance(positions, list | tuple) and positions else 1


def _objection(sheet: Sheet) -> str:
    if suits_plate(sheet):
        return ""
    return "Its data does not suit the base plate method. Select for a row, with the load on each anchor."


PLATE = Kind(
    name=PlateCase.kind_name,
    title="Base plate",
    tag="Base plate",
    description="Equal anchors under a plate, and the plate itself.",
    fields={**SHARED_FIELDS, **PLATE_FIELDS},
    groups=(
        ANCHOR_GROUP,
        Group(1, "Plate", ("plate_width", "plate_length", "plate_thickness", "plate_yield")),
        Group(1, "Section", tuple(MEMBERS["column"].values())),
        Group(1, "Layout", ("positions",)),
        Group(1, "Member and stand-off", ("member_thickness", "standoff_type", "standoff_height")),
        Group(1, "Free edges", ("edge_left", "edge_right", "edge_bottom", "edge_top")),
        Group(1, "Loads", ("loads",)),
        Group(1, "Unfactored loads", (UNFACTORED, *PSI_KEYS)),
        Group(2, "Concrete", ("concrete_strength", "cracked", "dense_reinforcement")),
        SERVICE_GROUP,
        EARTHQUAKE_GROUP,
        Group(3, "Stud or bar", ("steel", "finish"), joins="Anchor"),
    ),
    claims=is_plate,
    own_keys=(*PLATE_KEYS, "load_sources"),
    read=PlateCase.from_json,
    to_flat=plate_to_flat,
    from_flat=plate_from_flat,
    json_keys=CASE_FIELD,
    defining_field="positions",
    long_fields={"loads": "\n", UNFACTORED: "\n", "load_sources": ""},
    members=MEMBERS,
    nested_schema=nested_schema,
    required=("plate", "positions"),
    anchor_count=_anchor_count,
    demands={
        "loads": ("sustained", "seismic_category", "loads", UNFACTORED, *PSI_KEYS),
        "concrete": (*CONCRETE_KEYS, "dense_reinforcement"),
        "edges": ("edges",),
    },
    load_fields=("loads", UNFACTORED),
    load_cases_key="loads",
    modes=PLATE_MODES,
    objection=_objection,
    check=check_plate,
    quick_check=plate_passes,
    moves=PLATE_MOVES,
    safeguards=SAFEGUARDS,
    summary=plate_summary,
    report=plate_report,
    warnings=warnings,
    unused_inputs=unused_plate_inputs,
    upgrade=upgrade_plate,
    loads_in_brief=loads_in_brief,
    figures=figures_by_mode,
    key_labels=LABELS,
    value_in_words=value_in_words,
)
