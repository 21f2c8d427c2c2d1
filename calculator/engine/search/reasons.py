"""Says why a product has no option."""

from collections.abc import Callable, Sequence
from itertools import groupby

from calculator.engine.core.checking import AnyCase, AnyResult
from calculator.engine.core.display import ratio
from calculator.engine.core.fields import LONGEST
from calculator.engine.families.common.result import MODES
from calculator.engine.families.common.scope import listed
from calculator.engine.plate import design as plate
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.result import PlateResult
from calculator.engine.search.changes import spread_anchors
from calculator.engine.search.depth import SizeSearch, search_size
from calculator.engine.search.option import Option
from catalogue.sheet import Catalogue, Sheet

WHOLE_PRODUCT = frozenset({"product", "concrete_strength", "cracked", "hole", "max_temperature", "sustained", "shear"})
"""A refusal of one of these holds for every size."""
CONCRETE_IS_THE_CAUSE = "The concrete's size is the cause"


def peak_check(result: AnyResult) -> str:
    """The check whose value is the peak utilisation. In a failure, that need not be the governing mode."""
    if isinstance(result, PlateResult):
        peak = result.peak_utilisation
        modes = [mode for load in result.loads for mode, used in load.utilisation.items() if used == peak]
        return plate.MODES[modes[0]] if modes and result.governing_mode not in modes else result.governing_label
    ratios = result.utilisation
    if ratios and ratios.peak > max(ratios.tension, ratios.shear) and result.governing_mode != "combined":
        return f"{MODES['combined']} (mostly {result.governing_label.lower()})"
    return result.governing_label


def why_out(case: AnyCase, searches: Sequence[SizeSearch], sheet: Sheet, catalogue: Catalogue) -> str:
    """Sizes that are out for the same cause share a sentence."""
    for problem in searches[-1].problems:
        if problem.field in WHOLE_PRODUCT:
            return problem.message
    room = _room_needed(case, searches, sheet, catalogue)
    sentences = [f"{CONCRETE_IS_THE_CAUSE}: it would pass with {room}."] if room else []
    for cause, group in groupby(searches, _refused_field):
        alike = list(group)
        first, last = alike[0].size.name, alike[-1].size.name
        sizes = first if first == last else f"{first} to {last}"
        reason = alike[0].problems[0].message if cause else _failure(alike, "Fails" if room else "Too weak")
        sentences.append(f"{sizes}: {reason}")
    return " ".join(sentences)


def _refused_field(search: SizeSearch) -> str | None:
    return None if search.failing else search.problems[0].field


def _failure(searches: Sequence[SizeSearch], opening: str) -> str:
    failing = [result for search in searches for result in search.failing]
    nearest = min(failing, key=lambda result: result.peak_utilisation or 0)
    is_thin = any(problem.field == "member_thickness" for search in searches for problem in search.problems)
    return (
        f"{opening}{' at any depth that fits the member' if is_thin else ''}. For example {Option.of(nearest).name}, "
        f"is at {ratio(nearest.peak_utilisation or 0)} of its limit in {peak_check(nearest).lower()}."
    )


def _room_needed(case: AnyCase, searches: Sequence[SizeSearch], sheet: Sheet, catalogue: Catalogue) -> str:
    """The dimensions that stand between a product and a pass, found by searching again without them."""

    def could_pass(roomier: AnyCase) -> bool:
        return any(search_size(roomier, catalogue, sheet, search.size).passing for search in reversed(searches))

    if not any(search.failing for search in searches):
        # The refusals name their own cause.
        return ""
    limits = {words: free for words, free in _MORE_ROOM.items() if free(case) != case}
    roomiest = case
    for free in limits.values():
        roomiest = free(roomiest)
    if not could_pass(roomiest):
        return ""
    enough_alone = [words for words, free in limits.items() if could_pass(free(case))]
    return listed(enough_alone, "or") if enough_alone else f"{listed(limits, 'and')} together"


def _without_edges(case: AnyCase) -> AnyCase:
    return case.changed(edges=None) if isinstance(case, PlateCase) else case.changed(edge=None, side_edge=None)


def _widely_spaced(case: AnyCase) -> AnyCase:
    if isinstance(case, PlateCase):
        spread = list(spread_anchors(case))
        return spread[-1].case if spread else case
    return case.changed(spacing=LONGEST) if (case.anchors or 1) > 1 else case


_MORE_ROOM: dict[str, Callable[[AnyCase], AnyCase]] = {
    "more edge distance": _without_edges,
    "a thicker member": lambda case: case.changed(member_thickness=LONGEST),
    "wider spacing": _widely_spaced,
}
