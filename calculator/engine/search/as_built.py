"""Checks a design at one location, as it was built there."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from math import hypot

from calculator.engine.anchor.proof import least_ceiling, proof_basis
from calculator.engine.core.case import Case, Problem
from calculator.engine.core.checking import check, report
from calculator.engine.core.display import exact, listed, plural
from calculator.engine.core.on_site import Differences, OnSite, SiteLayout, edge_distances
from calculator.engine.core.report import Report, ReportedAsBuilt
from calculator.engine.core.result import PASS, Result
from calculator.engine.core.warnings import ResultWarning
from catalogue.sheet import Catalogue

CLEAR_OF_OLD_HOLE = 2
"""Hole diameters, centre to centre."""
_THIS_LOCATION_ONLY = "For this location only. Set it out as its site instruction says."


@dataclass(frozen=True, slots=True)
class AsBuilt:
    designed: Result
    differences: Differences
    result: Result
    """The worst of the cases that bound what was built."""
    assumptions: Sequence[str] = ()
    warnings: Sequence[ResultWarning] = ()
    bounds: Sequence[Result] = ()
    """All of those cases, unless one could not be placed."""


def _on_site(case: Case) -> OnSite:
    if case.kind.moves.on_site is None:
        raise ValueError(f"A {case.kind.one} cannot be checked as built.")
    return case.kind.moves.on_site


def _at_spacing(case: Case, differences: Differences) -> Case:
    return case if differences.spacing is None else _on_site(case).at_spacing(case, differences.spacing)


def site_layout(case: Case, differences: Differences | None = None) -> SiteLayout:
    """Where the anchors would be if none had moved. A ledger's follow the spacing that the differences give."""
    return _on_site(case).layout(_at_spacing(case, differences or Differences()))


def check_as_built(designed: Result, differences: Differences, catalogue: Catalogue) -> AsBuilt:
    """The differences are trusted to suit the design's layout, and to leave it an anchor."""
    if designed.fixing is None:
        return AsBuilt(designed, differences, designed)
    on_site = _on_site(designed.case)
    # An empty depth follows a bar's development length, which the differences may change, but the hole does not.
    depth = differences.depth or designed.fixing.depth
    results: list[Result] = []
    # Only some of the holes may be short, and a deeper anchor reaches farther for splitting.
    for each_depth in dict.fromkeys([depth, max(depth, designed.fixing.depth)]):
        case = on_site.placed(_at_spacing(designed.case, differences).changed(depth=each_depth), differences)
        placed = check(case, catalogue)
        if placed.fixing is None:
            return AsBuilt(designed, differences, placed)
        reshared, assumptions, warnings = on_site.reshared(placed, differences, catalogue)
        if designed.is_developed and not all(each.is_developed or each.problems for each in reshared):
            fault = Problem("depth", "The bar is developed in the design, but would not be here.")
            return AsBuilt(designed, differences, check(replace(case, problems=(fault,)), catalogue))
        results += reshared
    if depth < designed.fixing.depth:
        assumptions.append("Every anchor is taken at the lesser depth, and again at the designed one.")
    worst = max(results, key=lambda each: (bool(each.problems), each.verdict != PASS, each.peak_utilisation or 0))
    return AsBuilt(designed, differences, worst, assumptions, warnings, results)


def as_built_report(built: AsBuilt, catalogue: Catalogue) -> Report:
    found = report(built.result)
    warnings = [*built.warnings, *_old_hole_warnings(built)]
    found["warnings"] = [*map(asdict, warnings), *found["warnings"]]
    found["cautions"] = [*(warning.text for warning in warnings), *found["cautions"]]
    if found["specification"]:
        # The usual note sets out the design, and for a row would set out the even row that bounds this one.
        found["drawing_note"] = [found["specification"], _THIS_LOCATION_ONLY]
    passing = built.bounds if built.result.verdict == PASS else ()
    bases = filter(None, (proof_basis(each, catalogue) for each in passing))
    found["as_built"] = ReportedAsBuilt(
        differences=differences_in_words(built.designed, built.differences),
        assumptions=list(built.assumptions),
        proof_ceiling=min(map(least_ceiling, bases), default=None),
    )
    return found


def _old_hole_warnings(built: AsBuilt) -> list[ResultWarning]:
    if built.designed.fixing is None:
        return []
    clear = CLEAR_OF_OLD_HOLE * built.designed.fixing.size.hole
    near = [str(number) for number, move in sorted(built.differences.moves.items()) if hypot(*move) <= clear]
    if not near:
        return []
    text = (
        f"{plural('Anchor', len(near))} {listed(near, 'and')} moved no more than two hole diameters "
        f"({exact(clear)} mm). If a hole was abandoned at the designed position, it weakens the concrete there, "
        "and this check does not allow for that."
    )
    return [ResultWarning("old_hole", "Near the old hole", text)]


def move_in_words(across: float, up: float) -> str:
    """Such as ``30 mm left and 10 mm up``."""
    ways = [(across, "right" if across > 0 else "left"), (up, "up" if up > 0 else "down")]
    return " and ".join(f"{exact(abs(distance))} mm {way}" for distance, way in ways if distance)


def differences_in_words(designed: Result, differences: Differences) -> list[str]:
    layout = site_layout(designed.case, differences)
    words = [f"Anchor {number} is moved {move_in_words(*move)}." for number, move in sorted(differences.moves.items())]
    if left_out := [str(number) for number in sorted(differences.left_out)]:
        verb = "is" if len(left_out) == 1 else "are"
        words.append(f"{plural('Anchor', len(left_out))} {listed(left_out, 'and')} {verb} left out.")
    if differences.depth and designed.fixing:
        words.append(f"Every hole is at least {exact(differences.depth)} mm deep, not {exact(designed.fixing.depth)}.")
    as_designed = edge_distances(layout.points, layout.edges)
    as_built = edge_distances(layout.built(differences).values(), layout.built_edges(differences))
    for side, distance in as_built.items():
        if side in differences.edges or distance != as_designed[side]:
            before = f"not {exact(as_designed[side])}" if side in as_designed else "where the design has none"
            if distance == as_designed.get(side):
                before = "as designed"
            words.append(f"The {side} edge is {exact(distance)} mm from the nearest anchor, {before}.")
    if layout.spacing is not None:
        spacing = site_layout(designed.case).spacing or 0
        before = "as designed" if layout.spacing == spacing else f"not {exact(spacing)}"
        words.append(f"{layout.spaced} here are at {exact(layout.spacing)} mm centres, {before}.")
    return words
