"""What a search may change in a situation's case. Every trial derives its loads again."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from calculator.engine.core.case import Case
from calculator.engine.core.display import exact
from calculator.engine.core.moves import Change, Moves, Range, Screen, Series, lengths_between
from calculator.engine.core.result import PASS, Result
from calculator.engine.situations.case import SituationCase
from calculator.engine.situations.check import SituationResult
from calculator.engine.situations.on_site import situation_on_site
from calculator.engine.situations.situation import Situation, Spacing
from calculator.engine.situations.spacing import closer_spacings, first_passing, wider_spacings


def situation_moves(situation: Situation, base: Moves) -> Moves:
    spacing = situation.spacing
    more_room = dict(base.more_room)
    if spacing and spacing.field == "spacing":
        # Wider anchors would each carry more.
        del more_room["wider spacing"]
    return Moves(
        scaled=lambda case, factor: case.changed(load_factor=case.load_factor * factor),
        scaling_caveat="That is the derived loads. Where a weight holds the fixing down, an input may have far less.",
        fixes=partial(_fixes, base),
        ranges=partial(_ranges, base),
        more_room=more_room,
        screen=_screen(base.screen),
        fixture=base.fixture,
        method=base.method,
        kept_with=base.kept_with,
        on_site=base.on_site and situation_on_site(base.on_site),
    )


def narrower(original: SituationResult, offered: SituationResult) -> list[str]:
    """The drawings give a range of spacing, and the work may be set out anywhere in it."""
    if original.verdict != PASS or offered.verdict != PASS or not (original.spacings and offered.spacings):
        return []
    drawn, found = original.spacings, offered.spacings
    lacks = []
    if found.greatest < drawn.greatest:
        lacks.append(f"Passes at up to {exact(found.greatest)} mm centres: the design allows {exact(drawn.greatest)}.")
    if found.least > drawn.least:
        lacks.append(f"Passes no closer than {exact(found.least)} mm centres: the design allows {exact(drawn.least)}.")
    return lacks


def _screen(base: type[Screen]) -> type[Screen]:
    """The derived loads turn on neither the depth nor the steel, so the plate's or the row's screen holds."""

    def learn(self: Screen, index: int, result: Any) -> None:
        base.learn(self, index, result.direct)

    return type(f"Situation{base.__name__}", (base,), {"learn": learn})


def _fixes(base: Moves, case: SituationCase, result: Result, passes: Callable[[Case], bool]) -> Iterator[Series]:
    spacing = case.described_by.spacing
    replaced: tuple[str, ...] = ()
    if spacing:
        yield Series(spacing.field, _other_spacings(case, spacing, result, passes))
        # One more anchor on a ledger makes it longer, and takes no load off the others.
        replaced = ("spacing", "anchors")
    yield from (series for series in base.fixes(case, result, passes) if series.name not in replaced)


def _other_spacings(
    case: SituationCase, spacing: Spacing, result: Result, passes: Callable[[Case], bool]
) -> Iterator[Change]:
    present = spacing.of(case)
    if present is None:
        return
    if result.problems and all(problem.field != spacing.field for problem in result.problems):
        return
    values = wider_spacings(spacing, present) if result.problems else closer_spacings(spacing, present)
    found = first_passing(values, lambda value: passes(spacing.at(case, value)), is_regular=spacing.is_regular)
    if found is not None:
        label = case.kind.fields[spacing.field].label
        yield Change(f"{label} {exact(found)} mm, from {exact(present)}", spacing.at(case, found))


def _ranges(base: Moves, case: SituationCase, depth: float) -> Iterator[Range]:
    spacing = case.described_by.spacing
    label = case.kind.fields[spacing.field].label if spacing else None
    yield from (each for each in base.ranges(case, depth) if each.label != label)
    if spacing and label and not case.problems and (present := spacing.of(case)):
        lengths = [length for length in lengths_between(0, 2 * present) if length >= spacing.least]
        yield Range(label, present, lengths, partial(spacing.at, case))
