"""Says why a product has no option."""

from collections.abc import Sequence
from itertools import groupby

from calculator.engine.core.case import Case, Problem
from calculator.engine.core.display import listed, ratio
from calculator.engine.search.depth import SizeSearch, search_steels
from calculator.engine.search.option import Option
from calculator.engine.search.worst_loads import WorstLoads
from catalogue.sheet import Sheet

_WHOLE_PRODUCT = frozenset(
    {"product", "concrete_strength", "hole", "max_temperature", "sustained", "shear", "method", "bond_strength"}
)
CONCRETE_IS_THE_CAUSE = "The concrete's size is the cause"


def holds_for_every_size(problem: Problem, sheet: Sheet) -> bool:
    """An assessment may cover cracked concrete or a seismic category in only some of its sizes."""
    if problem.field == "cracked":
        return problem.missing or "cracked" not in sheet.concrete_states
    if problem.field == "seismic_category":
        return sheet.family != "assessed" or not sheet.seismic
    return problem.field in _WHOLE_PRODUCT


def why_out(case: Case, searches: Sequence[SizeSearch], sheet: Sheet, worst: WorstLoads) -> str:
    """Sizes that are out for the same cause share a sentence."""
    for problem in searches[-1].problems:
        if holds_for_every_size(problem, sheet):
            return problem.message
    sentences = _causes(case, searches, sheet, worst)
    opening = "Fails" if sentences else "Too weak"
    for cause, group in groupby(searches, _refused_field):
        alike = list(group)
        first, last = alike[0].size.name, alike[-1].size.name
        sizes = first if first == last else f"{first} to {last}"
        reason = alike[0].problems[0].message if cause else _failure(alike, worst, opening=opening)
        sentences.append(f"{sizes}: {reason}")
    return " ".join(sentences)


def _causes(case: Case, searches: Sequence[SizeSearch], sheet: Sheet, worst: WorstLoads) -> list[str]:
    """What other than the product is to blame."""
    fixture = case.kind.moves.fixture
    failing = [result for search in searches for result in search.failing]
    if fixture and failing and all(worst.fixture_fails(fixture, result) for result in failing):
        return [f"{fixture.subject} itself fails, with every anchor."]
    room = _room_needed(case, searches, sheet, worst)
    return [f"{CONCRETE_IS_THE_CAUSE}: it would pass with {room}."] if room else []


def _refused_field(search: SizeSearch) -> str | None:
    return None if search.failing else search.problems[0].field


def _failure(searches: Sequence[SizeSearch], worst: WorstLoads, opening: str) -> str:
    failing = [result for search in searches for result in search.failing]
    nearest = worst.in_full(min(failing, key=lambda result: result.peak_utilisation or 0))
    is_thin = any(problem.field == "member_thickness" for search in searches for problem in search.problems)
    where = " at any depth that fits the member" if is_thin else ""
    return (
        f"{opening}{where}. For example {Option.of(nearest).name}, "
        f"is at {ratio(nearest.peak_utilisation or 0)} of its limit in {nearest.peak_label.lower()}."
    )


def _room_needed(case: Case, searches: Sequence[SizeSearch], sheet: Sheet, worst: WorstLoads) -> str:
    """The dimensions that stand between a product and a pass, found by searching again without them."""

    def could_pass(roomier: Case) -> bool:
        return any(any(search_steels(SizeSearch(search.size), roomier, sheet, worst)) for search in reversed(searches))

    if not any(search.failing for search in searches):
        # The refusals name their own cause.
        return ""
    limits = {words: lift for words, lift in case.kind.moves.more_room.items() if lift(case) != case}
    roomiest = case
    for lift in limits.values():
        roomiest = lift(roomiest)
    if not could_pass(roomiest):
        return ""
    enough_alone = [words for words, lift in limits.items() if could_pass(lift(case))]
    return listed(enough_alone, "or") if enough_alone else f"{listed(limits, 'and')} together"
