"""How far each hole of a pass may move. It takes up to eighty checks for an anchor, so nothing live waits for it."""

from itertools import takewhile
from typing import TypedDict

from calculator.engine.anchor.proof import DEFAULT_REGIME, REGIMES, proof_basis, proof_load
from calculator.engine.core.case import Case
from calculator.engine.core.checking import check, passes
from calculator.engine.core.lines import Json
from calculator.engine.core.on_site import MAX_TOLERANCE, Hole
from calculator.engine.core.result import PASS, Result
from catalogue.sheet import Catalogue

STEP = 5
"""mm."""
_TRIALS_OF_A_HOLE = 8 * MAX_TOLERANCE // STEP


class Zones(TypedDict):
    """An issued revision stores this."""

    tolerance: list[int] | int
    """mm, for each anchor of a plate or for any one of a row."""
    remarks: list[str]
    proviso: str
    why_none: str
    """Empty unless the kind of fixing lets no hole move."""


NO_ZONES = Zones(tolerance=0, remarks=[], proviso="", why_none="")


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
    by_hole = found if freedom.is_by_anchor else found[0]
    return Zones(tolerance=by_hole, remarks=freedom.remarks, proviso=freedom.proviso, why_none=freedom.why_none)


def zone_search_size(result: Result) -> int:
    """The most load cases that ``drill_zones`` could check."""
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
    return {"site": {"tolerance": zones["tolerance"], "proof_load": load}}
