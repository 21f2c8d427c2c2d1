"""One anchor, or a straight row of equal anchors, with loads per anchor."""

from collections.abc import Mapping
from typing import Any

from calculator.engine.anchor.inputs import unused_inputs
from calculator.engine.core.fields import FIELDS
from calculator.engine.core.kind import ANCHOR_GROUP, CONCRETE_KEYS, EARTHQUAKE_GROUP, SERVICE_GROUP, Group, Kind
from calculator.engine.core.mode import SIX_STEPS
from calculator.engine.families import family_of
from calculator.engine.families.common.case import RowCase, marked_as_row
from calculator.engine.families.common.result import ROW_MODES
from calculator.engine.row.check import check_row
from calculator.engine.row.moves import ROW_MOVES
from calculator.engine.row.report import figures_by_mode, loads_in_brief, quick_cautions, row_report, row_summary
from calculator.engine.row.upgrade import upgrade_row
from calculator.engine.row.wording import warnings


def _anchor_count(values: Mapping[str, Any]) -> int:
    anchors = values.get("anchors")
    return anchors if isinstance(anchors, int) else 1


ROW = Kind(
    name=RowCase.kind_name,
    title="One anchor or a row",
    description="One anchor, or a straight row of equal anchors, with loads per anchor.",
    fields=FIELDS,
    groups=(
        Group(1, "Loads", ("tension", "shear")),
        ANCHOR_GROUP,
        Group(1, "Layout", ("member_thickness", "anchors", "spacing", "edge", "side_edge")),
        Group(2, "Concrete", ("concrete_strength", "cracked")),
        SERVICE_GROUP,
        EARTHQUAKE_GROUP,
        Group(2, "Method", ("method", "bond_strength", "dense_reinforcement")),
        Group(3, "Stud or bar", ("steel", "finish", "fixture_thickness"), joins="Anchor"),
        Group(4, "Direction of the shear", ("shear_angle",), joins="Loads"),
    ),
    claims=lambda values: True,
    read=RowCase.from_json,
    from_flat=marked_as_row,
    anchor_count=_anchor_count,
    demands={
        "loads": ("tension", "shear", "shear_angle", "sustained", "seismic_category"),
        "concrete": (*CONCRETE_KEYS, "dense_reinforcement"),
        "edges": ("edge", "side_edge"),
    },
    load_fields=("tension", "shear"),
    loads_per_anchor=("tension", "shear"),
    modes=ROW_MODES,
    steps=lambda sheet: family_of(sheet).steps if sheet else SIX_STEPS,
    check=check_row,
    moves=ROW_MOVES,
    summary=row_summary,
    report=row_report,
    warnings=warnings,
    quick_cautions=quick_cautions,
    unused_inputs=lambda result: unused_inputs(result.case, result.fixing),
    upgrade=upgrade_row,
    loads_in_brief=loads_in_brief,
    figures=figures_by_mode,
)
