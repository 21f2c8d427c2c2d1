"""How far each hole of a pass may move. It takes up to eighty checks for an anchor, so nothing live waits for it."""

from itertools import takewhile
from typing import TypedDict

from calculator.engine.anchor.proof import DEFAULT_REGIME, REGIMES, proof_basis, proof_load
from calculator.engine.core.case import Case
from calculator.engine.core.checking import check, passes
from calculator.engine.core.lines import Json
from calculator.engine.core.on_site import MAX_TOLERANCE, Differences, Hole, eight_ways
from calculator.engine.core.result import PASS, Result
from calculator.engine.search.as_built import check_as_built, site_layout
from catalogue.sheet import Catalogue

STEP = 5
"""mm."""
_TRIALS_OF_A_HOLE = 8 * MAX_TOLERANCE // STEP


class Zones(TypedDict):
    """An issued revision stores this."""

    tolerance: list[int] | int
    """mm, for each anchor of a plate or for any one of a row."""
    card_tolerance: list[int] | int
    """The same, or less for a row that could not bear the load which a move passes from one anchor to another."""
    remarks: list[str]
    proviso: str
    why_none: str
    """Empty unless the kind of fixing lets no hole move."""


NO_ZONES = Zones(tolerance=0, card_tolerance=0, remarks=[], proviso="", why_none="")


def drill_zones(result: Result, catalogue: Catalogue) -> Zones:
    """Of a result that passes."""
    on_site = result.case.kind.moves.on_site
    if on_site is None:
        return NO_ZONES

    def holds(trial: Case) -> bool:
        if not result.is_developed:
            return passes(trial, catalogue)
        moved = check(trial, catalogue)
        return moved.verdict == PASS and moved.is_developed

    def tolerance(hole: Hole) -> int:
        distances = range(STEP, int(hole.limit) + 1, STEP)
        return max(takewhile(lambda distance: all(map(holds, hole.trials(distance))), distances), default=0)

    freedom = on_site.freedom(result)
    found = [tolerance(hole) for hole in freedom.holes]
    return Zones(
        tolerance=found if freedom.is_by_anchor else found[0],
        card_tolerance=found if freedom.is_by_anchor else _with_loads_shared(result, found[0], catalogue),
        remarks=freedom.remarks,
        proviso=freedom.proviso,
        why_none=freedom.why_none,
    )


def _with_loads_shared(result: Result, tolerance: int, catalogue: Catalogue) -> int:
    """A row's trials keep its loads per anchor. But no card may allow a move that would fail as a variation."""
    count = len(site_layout(result.case).points)
    # An anchor farther in is like the middle one.
    anchors = {1, 2, count // 2 + 1, count} if count > 1 else set()

    def passes_as_built(distance: int) -> bool:
        moves = (Differences(moves={number: move}) for number in anchors for move in eight_ways(distance))
        return all(check_as_built(result, each, catalogue).result.verdict == PASS for each in moves)

    return next(filter(passes_as_built, range(tolerance, 0, -STEP)), 0)


def zone_search_size(result: Result) -> int:
    """The trials that ``drill_zones`` could make, times the load cases of each."""
    on_site = result.case.kind.moves.on_site
    holes = on_site.freedom(result).holes if on_site else []
    trials = (next(iter(hole.trials(0))) for hole in holes if hole.limit >= STEP)
    return _TRIALS_OF_A_HOLE * sum(trial.kind.moves.load_count(trial) for trial in trials)


def site_summary(result: Result, catalogue: Catalogue) -> Json:
    """The key that ``calc --site`` adds to a pass, and nothing for any other result."""
    if result.verdict != PASS:
        return {}
    zones = drill_zones(result, catalogue)
    basis = proof_basis(result, catalogue)
    load = proof_load(basis, REGIMES[DEFAULT_REGIME]).load if basis else None
    site: Json = {"tolerance": zones["tolerance"], "proof_load": load}
    if zones["card_tolerance"] != zones["tolerance"]:
        site["card_tolerance"] = zones["card_tolerance"]
    return {"site": site}
