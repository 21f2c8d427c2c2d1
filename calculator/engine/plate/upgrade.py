"""A plate's report from release 0.1.0, with the keys that have been added since."""

import re
from typing import cast

from calculator.engine.core.lines import Json
from calculator.engine.core.report import Limit, Report
from calculator.engine.core.version_1 import with_common_keys
from calculator.engine.plate.findings import RIGID, findings, steel_limit, worst_load

_OPEN_EDGES = re.compile(r"(?<=Concrete to extend from its centre )at least (.+?)\.(?= [A-Z])")
_FOR_THE_SITE = re.compile(r"(?:Holes in the plate|Reinforcement must) .+")


def upgrade_plate(stored: Json) -> Report:
    report = with_common_keys(stored)
    report["has_section"] = False
    lasts = float(bool(report["fixing"] and report["fixing"]["sustained"]))
    report["applied_loads"] = [load | {"seismic": False, "sustained": lasts} for load in report["applied_loads"]]
    if report["notes"]:
        report["notes"]["layout"] = _tightened(report, report["notes"]["layout"])
    found = findings(report, _steel_limit(report) if report["loads"] else None)
    if found["assumption"]:
        # In the words of its own sheet.
        found["assumption"] = RIGID
    return cast(Report, report | found)


def _tightened(report: Json, layout: str) -> str:
    """That release gave every edge as a least distance, and left out two conditions."""
    edges = _OPEN_EDGES.search(layout)
    has_edge_shear = any(load["utilisation"]["edge_shear"] for load in report["loads"])
    # For a group or a corner, a farther edge can have less shear capacity.
    if edges and has_edge_shear and (report["anchor_count"] > 1 or " and " in edges[1]):
        layout = _OPEN_EDGES.sub(r"\1: refer any other distance to the engineer.", layout)
    for condition in report["conditions"]:
        found = _FOR_THE_SITE.search(condition)
        if found and found[0] not in layout:
            layout += f" {found[0]}"
    return layout


def _steel_limit(report: Json) -> Limit:
    """That release kept only the largest utilisations. Each anchor's are in proportion to its forces."""
    load = worst_load(report, "steel_combined")
    used = load["utilisation"]
    forces = load["anchor_forces"]
    max_tension = max(abs(force["tension"]) for force in forces) or 1
    max_shear = max(force["shear"] for force in forces) or 1
    anchors = [
        (used["steel_tension"] * abs(force["tension"]) / max_tension, used["steel_shear"] * force["shear"] / max_shear)
        for force in forces
    ]
    has_lever_arm = any(line["symbol"] == "alpha_M" for section in report["working"] for line in section["lines"])
    power = 1 if has_lever_arm else 2
    tension, shear = max(anchors, key=lambda ratios: sum(ratio**power for ratio in ratios))
    return steel_limit(power=power, tension=tension, shear=shear)
