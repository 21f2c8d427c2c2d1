"""The smallest single changes that make a failing or refused case pass."""

from collections.abc import Iterator
from dataclasses import dataclass

from calculator.engine.core.case import Case
from calculator.engine.core.category import category_in_force
from calculator.engine.core.checking import check, passes
from calculator.engine.core.fields import NO_CATEGORY
from calculator.engine.core.moves import Change, Series, longer
from calculator.engine.core.products import find_size, named_diameter
from calculator.engine.core.result import PASS, Result
from calculator.engine.families import family_for, family_of
from calculator.engine.search import changes
from calculator.engine.search.depth import search_size
from calculator.engine.search.loads import worst_first
from calculator.engine.search.losses import Qualities, losses, losses_of_quality
from calculator.engine.search.option import Option, rests_on_aci
from calculator.engine.search.substitution import in_place
from catalogue.sheet import Catalogue, Sheet


@dataclass(frozen=True, slots=True)
class Fix:
    field: str
    """The one that changes, or the chief one."""
    text: str
    result: Result
    """Of the changed case. It is always a pass."""
    lacks: list[str]
    """What the design had and the changed case has not."""


def can_be_fixed(result: Result) -> bool:
    """A value that is missing or cannot be read is for the user to give."""
    is_whole = not result.case.problems and not any(problem.missing for problem in result.problems)
    return result.verdict != PASS and result.sheet is not None and is_whole


def fixes(result: Result, catalogue: Catalogue, country: str = "") -> list[Fix]:
    """At most one for each field, but each other product that would do.

    None gives up anything that the design had, except some temperature range or some of a bar's force, and says so.
    """
    if result.sheet is None or not can_be_fixed(result):
        return []
    case = worst_first(result)
    had = Qualities.of(result.case, catalogue)
    found = []

    def is_a_fix(changed: Case) -> bool:
        gives_up = losses_of_quality(had, Qualities.of(changed, catalogue), country)
        return not gives_up and passes(changed, catalogue)

    for name, series in (
        *_of_anchor(case, result, result.sheet, catalogue),
        *_of_layout(case, result, catalogue),
        *_of_product(result, catalogue),
    ):
        if change := next((change for change in series if is_a_fix(change.case)), None):
            changed = case.kind.moves.in_given_order(change.case, result.case)
            lacks = losses(had, Qualities.of(changed, catalogue), country)
            found.append(Fix(field=name, text=change.text, result=check(changed, catalogue), lacks=lacks))
    return found


def _of_anchor(case: Case, result: Result, sheet: Sheet, catalogue: Catalogue) -> Iterator[Series]:
    size = find_size(sheet, case.size)
    diameter = named_diameter(case.size)
    depth = result.fixing.depth if result.fixing else case.depth
    if family_for(case, sheet).develops_bars and case.depth is None:
        # The depth stays empty, so that it goes on following the development length.
        depth = None
    elif size and depth is None:
        depth = next(iter(size.depths), None)
    if size:
        if depth is not None:
            yield Series("depth", changes.depths(case, sheet, size, depth))
        yield Series("steel", changes.steels(case, sheet, size))
    yield Series("size", _sizes(case, sheet, catalogue, diameter=diameter, depth=depth))


def _sizes(case: Case, sheet: Sheet, catalogue: Catalogue, *, diameter: float, depth: float | None) -> Iterator[Change]:
    """First each size at the same depth. Their ranges of depth differ, so then each at its least that passes."""
    yield from changes.sizes(case, sheet, diameter, depth)
    free = case.changed(depth=None, steel=case.steel or sheet.steels[0])
    for size in changes.other_sizes(sheet, diameter):
        if size is not find_size(sheet, case.size):
            for passing in search_size(free, catalogue, sheet, size).passing:
                chosen = Option.of(passing).chosen
                text = f"Size {size.name}, from {case.size}, at a depth of {chosen['depth']} mm"
                yield Change(text, case.changed(size=size.name, depth=passing.case.depth))


def _of_layout(case: Case, result: Result, catalogue: Catalogue) -> Iterator[Series]:
    yield from case.kind.moves.fixes(case, result, lambda trial: passes(trial, catalogue))
    if category_in_force(case, result.sheet) != NO_CATEGORY and not case.filled_holes:
        text = "Filled holes: fill the gap between each anchor and the fixture"
        yield Series("filled_holes", [Change(text, case.changed(filled_holes=True))])
    if any(problem.field == "member_thickness" for problem in result.problems):
        yield longer(case, "member_thickness")


def _of_product(result: Result, catalogue: Catalogue) -> Iterator[Series]:
    for sheet in catalogue.sheets.values():
        if sheet is not result.sheet and not family_of(sheet).develops_bars:
            basis = " (on ACI 318 data, not EN 1992-4)" if rests_on_aci(sheet) else ""
            text = f"{sheet.title}, at the same size and depth{basis}"
            yield Series("product", [Change(text, in_place(result, sheet))])
