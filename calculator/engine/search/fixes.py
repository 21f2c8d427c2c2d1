"""The smallest single changes that make a failing or refused case pass."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from calculator.engine.core.checking import AnyCase, AnyResult, check, passes
from calculator.engine.families.common.result import PASS
from calculator.engine.families.common.scope import find_size, named_diameter
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.fields import SIDES
from calculator.engine.search import changes
from calculator.engine.search.changes import Change
from calculator.engine.search.depth import search_size
from calculator.engine.search.loads import worst_first
from calculator.engine.search.losses import DEVELOPMENT, Qualities, losses, losses_of_quality
from calculator.engine.search.option import Option
from calculator.engine.search.substitution import in_place
from catalogue.sheet import Catalogue, Sheet

Series = tuple[str, Iterable[Change]]


@dataclass(frozen=True, slots=True)
class Fix:
    kind: str
    """The field that changes, or the chief one."""
    text: str
    result: AnyResult
    """Of the changed case. It is always a pass."""
    lacks: list[str]
    """What the design had and the changed case has not."""


def can_be_fixed(result: AnyResult) -> bool:
    """A value that is missing or cannot be read is for the user to give."""
    is_whole = not result.case.problems and not any(problem.missing for problem in result.problems)
    return result.verdict != PASS and result.sheet is not None and is_whole


def fixes(result: AnyResult, catalogue: Catalogue, country: str = "") -> list[Fix]:
    """At most one of each kind, but each other product that would do.

    None gives up anything that the design had, except some temperature range or some of a bar's force, and says so.
    """
    if result.sheet is None or not can_be_fixed(result):
        return []
    case, had, found = worst_first(result), Qualities.of(result.case, catalogue), []

    def is_a_fix(changed: AnyCase) -> bool:
        gives_up = losses_of_quality(had, Qualities.of(changed, catalogue), country)
        return not gives_up and passes(changed, catalogue)

    for kind, series in (
        *_of_anchor(case, result, result.sheet, catalogue),
        *_of_layout(case, result, catalogue),
        *_of_product(result, catalogue),
    ):
        if change := next((change for change in series if is_a_fix(change.case)), None):
            changed = change.case
            if isinstance(changed, PlateCase) and isinstance(result.case, PlateCase):
                changed = replace(changed, loads=result.case.loads)
            lacks = losses(had, Qualities.of(changed, catalogue), country)
            found.append(Fix(kind, change.text, check(changed, catalogue), lacks))
    return found


def _of_anchor(case: AnyCase, result: AnyResult, sheet: Sheet, catalogue: Catalogue) -> Iterator[Series]:
    size, diameter = find_size(sheet, case.size), named_diameter(case.size)
    depth = result.fixing.depth if result.fixing else case.depth
    if sheet.family == DEVELOPMENT and case.depth is None:
        # The depth stays empty, so that it goes on following the development length.
        depth = None
    elif size and depth is None:
        depth = next(iter(size.depths), None)
    if size:
        if depth is not None:
            yield "depth", changes.depths(case, sheet, size, depth)
        yield "steel", changes.steels(case, sheet, size)
    yield "size", _sizes(case, sheet, diameter, depth, catalogue)


def _sizes(case: AnyCase, sheet: Sheet, diameter: float, depth: float | None, catalogue: Catalogue) -> Iterator[Change]:
    """At the same depth. Each size has a range of depths of its own, so failing that, at the least that passes."""
    yield from changes.sizes(case, sheet, diameter, depth)
    free = case.changed(depth=None, steel=case.steel or sheet.steels[0])
    for size in changes.other_sizes(sheet, diameter):
        if size is not find_size(sheet, case.size):
            for passing in search_size(free, catalogue, sheet, size).passing:
                chosen = Option.of(passing).chosen
                text = f"Size {size.name}, from {case.size}, at a depth of {chosen['depth']} mm"
                yield Change(text, case.changed(size=size.name, depth=passing.case.depth))


def _of_layout(case: AnyCase, result: AnyResult, catalogue: Catalogue) -> Iterator[Series]:
    refused = {problem.field for problem in result.problems}
    if isinstance(case, PlateCase):
        for side, distance in zip(SIDES, case.edges or (), strict=False):
            # A plate takes long to check, and an edge is not worth moving if taking it away is not enough.
            if distance is not None and passes(changes.with_edge(case, side, None), catalogue):
                yield f"edge_{side}", changes.farther_edge(case, side, distance)
        yield "positions", changes.spread_anchors(case)
    else:
        for name in ("edge", "side_edge", *(["spacing"] if (case.anchors or 1) > 1 else [])):
            yield name, changes.longer(case, name)
        if not refused:
            yield "anchors", changes.one_more_anchor(case)
    if "member_thickness" in refused:
        yield "member_thickness", changes.longer(case, "member_thickness")


def _of_product(result: AnyResult, catalogue: Catalogue) -> Iterator[Series]:
    for sheet in catalogue.sheets.values():
        if sheet is not result.sheet and sheet.family != DEVELOPMENT:
            yield "product", [Change(f"{sheet.title}, at the same size and depth", in_place(result, sheet))]
