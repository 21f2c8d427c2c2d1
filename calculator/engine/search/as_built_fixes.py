"""What could be done on site to make a location pass. The concrete and the loads are facts, and stay."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from math import ceil, hypot

from calculator.engine.core.checking import check
from calculator.engine.core.display import exact
from calculator.engine.core.on_site import Differences, SiteLayout, edge_distances, eight_ways
from calculator.engine.core.result import PASS
from calculator.engine.families import family_that_checked
from calculator.engine.search.as_built import CLEAR_OF_OLD_HOLE, AsBuilt, check_as_built, move_in_words, site_layout
from calculator.engine.search.loads import load_count, worst_first
from catalogue.sheet import Catalogue

_STEP = 5
_REACH = 100
"""mm. How far from where it is a better place is sought for a hole."""
_MAX_ANCHORS_TRIED = 4
_SPACING_STEP = 50
_LOADS_TRIED_FIRST = 8
_MAX_FULL_CHECKS = 3

_Change = tuple[str, Differences]


@dataclass(frozen=True, slots=True)
class SiteFix:
    text: str
    differences: Differences
    """All of them, with the fix."""
    peak_utilisation: float


def as_built_fixes(built: AsBuilt, catalogue: Catalogue) -> list[SiteFix]:
    """The least change of each sort that passes. Each has been checked in full."""
    designed = built.designed
    if built.result.verdict == PASS or designed.verdict != PASS:
        return []
    under_few = designed
    if load_count(designed.case) > _LOADS_TRIED_FIRST:
        under_few = check(worst_first(designed, _LOADS_TRIED_FIRST), catalogue)
    layout = site_layout(designed.case, built.differences)
    changed_anchors = sorted({*built.differences.moves, *built.differences.left_out})[:_MAX_ANCHORS_TRIED]
    found = []
    for series in (
        *(_other_places(built, layout, number) for number in changed_anchors),
        _deeper(built),
        _closer(built.differences, layout),
    ):
        likely = (each for each in series if check_as_built(under_few, each[1], catalogue).result.verdict == PASS)
        for text, differences in islice(likely, _MAX_FULL_CHECKS):
            result = check_as_built(designed, differences, catalogue).result
            if result.verdict == PASS:
                found.append(SiteFix(text, differences, result.peak_utilisation or 0))
                break
    return found


def _other_places(built: AsBuilt, layout: SiteLayout, number: int) -> Iterator[_Change]:
    """The nearest first. None is near the designed position, where something was in the way."""
    differences = built.differences
    clear = CLEAR_OF_OLD_HOLE * built.designed.fixing.size.hole if built.designed.fixing else 0
    edges = layout.built_edges(differences)
    x, y = differences.moves.get(number, (0, 0))
    verb = "Install" if number in differences.left_out else "Move"
    for distance in range(_STEP, _REACH + 1, _STEP):
        for across, up in eight_ways(distance):
            move = (x + _STEP * round(across / _STEP), y + _STEP * round(up / _STEP))
            if hypot(*move) <= clear:
                continue
            moved = replace(
                differences, moves={**differences.moves, number: move}, left_out=differences.left_out - {number}
            )
            # An edge is measured from the anchors, and must not move with them.
            distances = edge_distances(layout.built(moved).values(), edges)
            measured = {side: distances[side] for side in differences.edges}
            if all(length > 0 for length in measured.values()):
                text = f"{verb} anchor {number} so that it is {move_in_words(*move)} from its designed position"
                yield text, replace(moved, edges=measured)


def _deeper(built: AsBuilt) -> Iterator[_Change]:
    fixing = built.designed.fixing
    if fixing is None:
        return
    for depth in family_that_checked(fixing).depths(fixing.sheet, fixing.size):
        if depth > (built.differences.depth or fixing.depth):
            deeper = replace(built.differences, depth=None if depth == fixing.depth else float(depth))
            yield f"Set every anchor here at least {exact(depth)} mm deep", deeper


def _closer(differences: Differences, layout: SiteLayout) -> Iterator[_Change]:
    """Down to half of what it is."""
    present = layout.spacing
    if present is None:
        return
    first = (ceil(present / _SPACING_STEP) - 1) * _SPACING_STEP
    for spacing in range(first, max(ceil(present / 2), 2 * _SPACING_STEP) - 1, -_SPACING_STEP):
        yield f"{layout.spaced} here at {spacing} mm centres", replace(differences, spacing=float(spacing))
