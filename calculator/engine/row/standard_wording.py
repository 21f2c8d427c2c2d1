"""What a row's sheet says of the standard: its conditions, and a failure that the data sheet would hide."""

from calculator.engine.anchor.earthquake import NOT_CHECKED_IN_EARTHQUAKE, earthquake_conditions
from calculator.engine.anchor.methods import method_in_force, methods_allowed
from calculator.engine.core.display import exact, ratio
from calculator.engine.core.fields import BY_SHEET, BY_STANDARD
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.result import FAIL, PASS
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.warnings import ResultWarning
from calculator.engine.families import family_of
from calculator.engine.families.common.result import RowResult
from calculator.engine.families.common.scope import Scope
from calculator.engine.row.standard import check_by_standard

_FILL_HOLES = "Fill the holes in the fixture, so that all anchors bear at once."
_REINFORCED = "Reinforcement must carry the splitting forces and keep cracks within 0.3 mm."


def standard_warnings(result: RowResult) -> list[ResultWarning]:
    """It checks the row a second time, so only a summary or a report asks for it."""
    fixing = result.fixing
    if fixing is None or result.verdict != PASS or not result.peak_utilisation:
        return []
    if method_in_force(result.case, fixing.sheet) != BY_SHEET or BY_STANDARD not in methods_allowed(fixing.sheet):
        return []
    second = check_by_standard(Scope(result.case, fixing.sheet, fixing.size, UNLOGGED))
    if second.verdict != FAIL:
        return []
    text = (
        f"This passes by the data sheet, at {ratio(result.peak_utilisation)} of its limit, but fails by "
        f"EN 1992-4 (AS 5216), at {ratio(second.peak_utilisation or 0)} in {second.peak_label.lower()}. "
        "To meet both, choose the lower of the two as the method."
    )
    return [ResultWarning("standard", "Fails by the standard", text)]


def conditions(fixing: Fixing) -> list[str]:
    """What must be true on site for a result by the standard to hold."""
    found = [
        "The fixture bears directly on the concrete, and loads each anchor equally.",
        _FILL_HOLES
        if _is_extended(fixing) or (fixing.for_earthquake and fixing.filled_holes)
        else "Holes in the fixture have no more than standard clearance, or are filled.",
        "The anchors' steel is ductile, with more than 8% elongation.",
    ]
    if fixing.cracked:
        found.append(f"Splitting is not checked in cracked concrete. {_REINFORCED}")
    return [*found, *family_of(fixing.sheet).conditions(fixing), *earthquake_conditions(fixing)]


def site_notes(fixing: Fixing) -> list[str]:
    """Those of the conditions that the drawings must carry."""
    return [*([_REINFORCED] if fixing.cracked else []), *([_FILL_HOLES] if _is_extended(fixing) else [])]


def beyond_standard(fixing: Fixing) -> list[str]:
    found = []
    if _is_extended(fixing):
        if fixing.anchors > 3:
            covered = "EN 1992-4 covers rows of up to three anchors."
        else:
            covered = "For shear near an edge, with clearance holes, EN 1992-4 covers rows of up to two anchors."
        found.append(f"{covered} Its method is extended to this row by engineering judgement. {_FILL_HOLES}")
    close = 4 * fixing.size.diameter
    if _has_shear_near_edge(fixing) and 0 < fixing.spacing < close:
        found.append(f"Edge shear with anchors closer than 4 diameters ({exact(close)} mm) is beyond EN 1992-4.")
    return found


def not_checked(fixing: Fixing) -> list[str]:
    """Beyond what no row is checked for."""
    in_earthquake = NOT_CHECKED_IN_EARTHQUAKE if fixing.for_earthquake else ()
    return [*(["Splitting"] if fixing.cracked else []), "Displacement", "Durability", *in_earthquake]


def _is_extended(fixing: Fixing) -> bool:
    return fixing.anchors > (2 if _has_shear_near_edge(fixing) else 3)


def _has_shear_near_edge(fixing: Fixing) -> bool:
    reach = max(10 * fixing.depth, 60 * fixing.size.diameter)
    edges = (fixing.edge, fixing.side_edge, fixing.top_edge)
    return bool(fixing.shear) and any(edge is not None and edge < reach for edge in edges)
