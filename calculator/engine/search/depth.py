"""The least passing depth of one size, in each of its steels."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field

from calculator.engine.core.case import Problem
from calculator.engine.core.checking import AnyCase, AnyResult, check
from calculator.engine.families import FAMILIES
from calculator.engine.families.common.result import FAIL, PASS
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.search.growth import growth
from calculator.engine.search.losses import DEVELOPMENT
from calculator.engine.search.plate_screen import PlateScreen
from calculator.engine.search.row_screen import RowScreen
from catalogue.sheet import Catalogue, Sheet, Size


@dataclass(slots=True)
class SizeSearch:
    size: Size
    passing: list[AnyResult] = field(default_factory=list)
    failing: list[AnyResult] = field(default_factory=list)
    """Those that were checked, which are seldom all that fail."""
    problems: list[Problem] = field(default_factory=list)
    """Of the last refusal."""


def search_size(case: AnyCase, catalogue: Catalogue, sheet: Sheet, size: Size) -> SizeSearch:
    """The same as trying every depth in turn. The case's steel and depth are kept, if it gives them.

    Where a product gives development lengths, a case with no depth asks for one that develops the bar.
    """
    family, found = FAMILIES[sheet.family], SizeSearch(size)
    depths: Sequence[float] = family.depths(sheet, size) if case.depth is None else (case.depth,)
    bounds = growth(sheet, size) if case.depth is None else None
    screen = (PlateScreen if isinstance(case, PlateCase) else RowScreen)(depths, bounds)
    must_develop = sheet.family == DEVELOPMENT and case.depth is None
    end = len(depths)
    for steel in (case.steel,) if case.steel else family.steels(sheet, size):
        anchor = case.changed(product=sheet.slug, size=size.name, steel=steel)
        place = 0
        if must_develop:
            developed = check(anchor, catalogue)
            if developed.fixing is None:
                found.problems = developed.problems
                continue
            place = bisect_left(depths, developed.fixing.depth)
        while (place := screen.first_possible(steel, place)) < end:
            result = check(anchor.changed(depth=float(depths[place])), catalogue)
            screen.learn(place, result)
            verdict = result.verdict
            if verdict == PASS:
                found.passing.append(result)
                break
            if verdict == FAIL:
                found.failing.append(result)
            else:
                found.problems = result.problems
                if any(problem.field != "depth" for problem in result.problems):
                    # The least member thickness never falls with depth, and no other limit turns on depth or steel.
                    end = place
            place += 1
    return found
