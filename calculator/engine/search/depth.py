"""The least passing depth of one size, in each of its steels."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from calculator.engine.core.case import Case, Problem
from calculator.engine.core.checking import check
from calculator.engine.core.result import FAIL, PASS, Result
from calculator.engine.families import family_for
from calculator.engine.search.worst_loads import WorstLoads
from catalogue.sheet import Catalogue, Sheet, Size

_OF_ONE_STEEL = ("steel", "finish", "seismic_category")
"""A refusal of one of these holds at every depth, but another steel may have the data."""


@dataclass(slots=True)
class SizeSearch:
    size: Size
    passing: list[Result] = field(default_factory=list)
    failing: list[Result] = field(default_factory=list)
    """Those that were checked, which are seldom all that fail. Of many load cases, each may hold only the worst."""
    problems: list[Problem] = field(default_factory=list)
    """Of the last refusal."""


def search_size(
    case: Case, catalogue: Catalogue, sheet: Sheet, size: Size, worst: WorstLoads | None = None
) -> SizeSearch:
    """The same as trying every depth in turn. The case's steel and depth are kept, if it gives them.

    Where a product gives development lengths, a case with no depth asks for one that develops the bar.
    """
    found = SizeSearch(size)
    for _ in search_steels(found, case, sheet, worst or WorstLoads(catalogue)):
        pass
    return found


def search_steels(found: SizeSearch, case: Case, sheet: Sheet, worst: WorstLoads) -> Iterator[Result]:
    """Fills in ``found``, and gives each pass as soon as it is known."""
    family = family_for(case, sheet)
    size = found.size
    depths: Sequence[float] = family.depths(sheet, size) if case.depth is None else (case.depth,)
    screen = case.kind.moves.screen(sheet, size, depths)
    must_develop = family.develops_bars and case.depth is None
    end = len(depths)
    steels = (case.steel,) if case.steel else family.steels(sheet, size)
    for steel in steels:
        anchor = case.changed(product=sheet.slug, size=size.name, steel=steel)
        index = 0
        if must_develop:
            developed = check(anchor, worst.catalogue)
            if developed.fixing is None:
                found.problems = developed.problems
                continue
            index = bisect_left(depths, developed.fixing.depth)
            if index == len(depths):
                # It takes more depth than a search would try.
                (found.passing if developed.verdict == PASS else found.failing).append(developed)
                if developed.verdict == PASS:
                    yield developed
        while (index := screen.first_possible(steel, index)) < end:
            result = worst.check(anchor.changed(depth=float(depths[index])))
            screen.learn(index, result)
            verdict = result.verdict
            if verdict == PASS:
                found.passing.append(result)
                yield result
                break
            if verdict == FAIL:
                found.failing.append(result)
            else:
                found.problems = result.problems
                refused = {problem.field for problem in result.problems}
                if refused - {"depth", *_OF_ONE_STEEL}:
                    # The least member thickness never falls with depth, and no other limit turns on depth or steel.
                    end = index
                if refused != {"depth"}:
                    break
            index += 1
