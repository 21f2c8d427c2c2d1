"""What a plate's sheet says in words."""

import re
from itertools import combinations
from math import dist
from typing import NamedTuple

from calculator.engine.anchor.earthquake import NOT_CHECKED_IN_EARTHQUAKE, earthquake_conditions
from calculator.engine.core.display import counted, exact, listed
from calculator.engine.core.fields import NO_CATEGORY
from calculator.engine.core.safeguard import Safeguard
from calculator.engine.core.warnings import ResultWarning, earthquake_warnings, some_names, static_load_warnings
from calculator.engine.families import family_of
from calculator.engine.plate import unfactored
from calculator.engine.plate.design import PlateDesign
from calculator.engine.plate.geometry import SAME
from calculator.engine.plate.inputs.fields import COMPONENTS, SIDES
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.result import PlateResult
from calculator.engine.plate.section import wording as section_wording

SAFEGUARDS = (
    Safeguard(
        "lone_anchor",
        "Each anchor on its own",
        "A group's average can hide one overloaded anchor, so each is also checked as if it stood alone.",
        "EN 1992-4, 7.2.1 and 7.2.2",
    ),
    Safeguard(
        "irregular_group",
        "No group gain in bond",
        "The standard's gain is for grids of up to 3 × 3 anchors. Any other group is given none.",
        "EN 1992-4, 7.2.1.6",
    ),
    Safeguard(
        "splitting_distance",
        "Edge distance for splitting",
        "One from the range usual in approvals is taken for every product, with no gain for thickness.",
        "EN 1992-4, 7.2.1.7",
    ),
    Safeguard(
        "opposed_shear",
        "Opposed shears at an edge",
        "Breakouts interfere where some anchors push at an edge and others pull away, so the push is raised by 25%.",
        "EN 1992-4, 7.2.2.5",
    ),
    Safeguard(
        "standoff_edge_shear",
        "Edge shear with a lever arm",
        "An anchor in bending presses harder on the edge. The standard has no rule for it.",
        "Research on stand-off anchors",
    ),
)

NOT_CHECKED_IF_RIGID = ("The plate itself, which is taken as rigid: its bending and stiffness, and prying", "Welds")
NOT_CHECKED = (
    "Buckling or punching of anchors in compression",
    "The concrete member itself and its reinforcement",
    "Displacement",
    "Earthquake",
    "Fatigue",
    "Fire",
    "Durability",
)
_FILL_HOLES = "Fill the holes in the plate, so that all anchors bear at once."
_STIFF = "The plate is taken as rigid and is not itself checked. It must be stiff enough to stay flat, with no prying."
_WELDED = "The section is welded to the plate all round, and is stiff enough to hold it level along its walls."
_REINFORCED = "Reinforcement must carry the splitting forces and keep cracks within 0.3 mm."
EXAMPLE_NAME = re.compile(r"^example\b", re.IGNORECASE)


class _SuspectName(NamedTuple):
    """A load case's name that suggests it is no real combination of loads."""

    pattern: re.Pattern[str]
    of_one: str
    of_several: str
    advice: str


_SUSPECT_NAMES = (
    _SuspectName(
        pattern=re.compile(r" (max|min)( \(?\d+\)?)?$", re.IGNORECASE),
        of_one="is named as an envelope",
        of_several="are named as envelopes",
        advice="An envelope's forces are not simultaneous, and a real combination may be worse: check those behind it.",
    ),
    _SuspectName(
        pattern=re.compile(r"^(grand |sub[ -]?)?(totals?|sum)\b|^[Σ∑]", re.IGNORECASE),
        of_one="is named as a total, but is checked as one more load case",
        of_several="are named as totals, but are checked too",
        advice="Delete a row that only adds up a spreadsheet's columns.",
    ),
    _SuspectName(
        pattern=EXAMPLE_NAME,
        of_one="is named as an example",
        of_several="are named as examples",
        advice="The result holds for no real fixing until its own factored loads are entered.",
    ),
)


def warnings(result: PlateResult) -> list[ResultWarning]:
    if not result.loads:
        return []
    static = [checked.load.name for checked in result.loads if not checked.situation.earthquake]
    if len(static) < len(result.loads):
        return static_load_warnings(static)
    return earthquake_warnings(mark=result.case.mark, load_names=static)


def not_checked(result: PlateResult) -> list[str]:
    fixing = result.fixing
    column = result.case.column
    found = [*(section_wording.not_checked(column) if column else NOT_CHECKED_IF_RIGID), *NOT_CHECKED]
    if fixing and fixing.for_earthquake:
        at = found.index("Earthquake")
        found[at : at + 1] = NOT_CHECKED_IN_EARTHQUAKE
    if fixing and fixing.cracked:
        found.append("Splitting")
    return found


def idle_inputs(result: PlateResult) -> dict[str, str]:
    """For each value that was given and that the load cases leave with no effect, a sentence that says so."""
    case = result.case
    idle = unfactored.idle_factors(case) if result.fixing else {}
    if result.fixing and not result.fixing.for_earthquake:
        if case.seismic_category not in (None, NO_CATEGORY):
            idle["seismic_category"] = "Not used: every load case is marked as static."
        if case.filled_holes:
            idle["filled_holes"] = "Not used: filled holes raise a capacity only under an earthquake load."
    if result.fixing and case.sustained and all(checked.load.sustained is not None for checked in result.loads):
        idle["sustained"] = "Not used: every load case gives its own sustained share."
    if result.fixing and case.plate and case.plate.yield_stress and case.column is None:
        idle["plate_yield"] = "Not used: with no section, the plate's steel is not checked."
    if result.fixing and case.column and case.column.weld_category and case.column.weld is None:
        idle["column_weld_category"] = "Not used: with no fillet size, the weld is not checked."
    return idle


def cautions(result: PlateResult) -> list[str]:
    found = [warning.text for warning in warnings(result)]
    if result.loads and not any(getattr(checked.load, name) for checked in result.loads for name in COMPONENTS):
        found.append("Every load case is zero, so this result checks no design action.")
    for suspect in _SUSPECT_NAMES:
        if names := [checked.load.name for checked in result.loads if suspect.pattern.search(checked.load.name)]:
            finding = suspect.of_one if len(names) == 1 else suspect.of_several
            found.append(f"{some_names(names)} {finding}. {suspect.advice}")
    if result.loads:
        found += unfactored.cautions(result.case)
    if result.design and result.design.flexible:
        found += section_wording.cautions(result.design.flexible)
    return found


def conditions(result: PlateResult) -> list[str]:
    """What must be true on site for the result to hold."""
    design = result.design
    if design is None:
        return []
    found = [
        _WELDED if design.column else _STIFF,
        _holes(result),
        "The anchors' steel is ductile, with more than 8% elongation.",
    ]
    if design.lever and design.lever.is_clamped:
        found.append("Each anchor is clamped to the plate, so that its head cannot turn.")
    if design.layout.standoff and not design.layout.over_gap:
        found.append(
            "Grout fills the space under the whole plate, and is at least 30 MPa and as strong as the concrete."
        )
    if design.fixing.cracked:
        found.append(f"Splitting is not checked in cracked concrete. {_REINFORCED}")
    fixing = design.fixing
    return [*found, *family_of(fixing.sheet).conditions(fixing), *earthquake_conditions(fixing)]


def beyond_standard(result: PlateResult) -> list[str]:
    design = result.design
    if design is None:
        return []
    found = []
    if _is_extended(result):
        if design.layout.whole.is_grid(up_to=3):
            covered = "For shear near an edge, with clearance holes, EN 1992-4 covers grids of up to 2 × 2 anchors."
        else:
            covered = "EN 1992-4 covers full grids of up to 3 × 3 anchors."
        found.append(f"{covered} Its method is extended to this layout by engineering judgement. {_FILL_HOLES}")
    if _has_edge_shear(result):
        if design.lever:
            found.append("Edge shear with a lever arm is beyond EN 1992-4. It is reduced by a factor of our own.")
        close = 4 * design.fixing.size.diameter
        if any(dist(*pair) < close - SAME for pair in combinations(design.layout.positions, 2)):
            found.append(f"Edge shear with anchors closer than 4 diameters ({exact(close)} mm) is beyond EN 1992-4.")
    return found


def layout_note(result: PlateResult, design: PlateDesign) -> str:
    """The layout, for the note on the drawings."""
    layout = design.layout
    size = " × ".join(map(exact, layout.plate.dimensions.values()))
    positions = listed([f"({exact(x)}, {exact(y)})" for x, y in layout.positions], "and")
    sentences = [
        f"{counted(len(layout.positions), 'anchor')} through a {size} mm plate, at {positions} mm from its centre.",
        *([section_wording.drawing_note(design.column, layout.plate)] if design.column else []),
        _edges_note(result, layout),
        *_seating_note(design),
    ]
    if design.fixing.cracked:
        sentences.append(_REINFORCED)
    sentences.append(_holes(result))
    return " ".join(sentences)


def _edges_note(result: PlateResult, layout: Layout) -> str:
    edges = [f"{exact(edge)} mm to the {side}" for side, edge in zip(SIDES, layout.edges, strict=True) if edge]
    if not edges:
        return "Designed with no concrete edge near: refer any edge to the engineer."
    distances = listed(edges, "and")
    if len(edges) < len(SIDES):
        distances += ", with no other edge near"
    if _has_edge_shear(result) and (len(layout.positions) > 1 or len(edges) > 1):
        # For a group or at a corner, a farther edge can have less shear capacity.
        return f"Concrete to extend from its centre {distances}: refer any other distance to the engineer."
    return f"Concrete to extend from its centre at least {distances}."


def _seating_note(design: PlateDesign) -> list[str]:
    standoff = design.layout.standoff
    if standoff is None:
        return ["Plate to bear directly on the concrete."]
    height = exact(standoff.height)
    if design.layout.over_gap:
        return [f"Plate held between nuts, no more than {height} mm off the concrete."]
    strength = exact(max(30, design.fixing.concrete_strength))
    sentences = [f"Grout of at least {strength} MPa under the whole plate, no more than {height} mm thick."]
    if design.lever and design.lever.is_clamped:
        sentences.append("Clamp each anchor to the plate.")
    return sentences


def _has_edge_shear(result: PlateResult) -> bool:
    return any(checked.utilisation["edge_shear"] for checked in result.loads)


def _holes(result: PlateResult) -> str:
    fixing = result.fixing
    if _is_extended(result) or (fixing and fixing.for_earthquake and fixing.filled_holes):
        return _FILL_HOLES
    return "Holes in the plate have no more than standard clearance, or are filled."


def _is_extended(result: PlateResult) -> bool:
    """Whether the layout is outside those that the standard covers."""
    if result.design is None:
        return False
    shear_near_edge = bool(result.design.static.edge_shear.rows) and any(
        "pryout" in each.findings for each in result.loads
    )
    return not result.design.layout.whole.is_grid(up_to=2 if shear_near_edge else 3)
