"""What a kind lets a search vary. A move only makes another case: the kind's own check derives all else again."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil, floor
from typing import Any, NamedTuple

from calculator.engine.core.case import Case
from calculator.engine.core.category import same_category
from calculator.engine.core.display import exact
from calculator.engine.core.fields import BY_STANDARD, MAX_LENGTH
from calculator.engine.core.on_site import OnSite
from calculator.engine.core.result import Result
from catalogue.sheet import Catalogue, Sheet, Size

DEPTH_STEP = 5
MAX_MOVE = 1000
"""mm. A longer move is another design, not a fix."""
SWEEP_SAMPLES = 50


class Change(NamedTuple):
    text: str
    case: Case


class Series(NamedTuple):
    """Changes to one input, from the smallest to the largest."""

    name: str
    changes: Iterable[Change]


class Range(NamedTuple):
    """One length of a case, for a chart of utilisation against it."""

    label: str
    present: float
    lengths: list[float]
    case_at: Callable[[float], Case]


class Sized(NamedTuple):
    """A least size of the fixture, in words, with the case that has it."""

    name: str
    text: str
    note: str
    case: Case | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Fixture:
    """What the anchors fasten, where a kind checks that too."""

    subject: str
    """Such as “The plate”."""
    modes: tuple[str, ...]
    """Its own. No depth or grade of anchor changes them."""
    stronger: Callable[[Any], Sequence[Case]]
    """The case as it is and then with each stronger fixture, leaving out what ``completed`` sizes afterwards."""
    completed: Callable[[Any, Any, Callable[[Case], bool]], Change | None]
    """From the given case and one of those that passes, the least whole change that passes."""
    least_sizes: Callable[[Any, Any, Callable[[Case], Result]], list[Sized]]
    """For a case and its result. The last argument checks a case."""

    def fails(self, result: Result) -> bool:
        used = result.utilisations
        return any((used[mode] or 0) > 1 for mode in self.modes)


class Screen:
    """Lets a search skip depths of one size that cannot pass. This base class skips none.

    docs/search.md says why those of the row and the plate never rule out a depth that passes.
    """

    def __init__(self, sheet: Sheet, size: Size, depths: Sequence[float]) -> None:
        self.depths = depths

    def learn(self, index: int, result: Any) -> None:
        """Takes in the result at ``depths[index]``."""

    def first_possible(self, steel: str, index: int) -> int:
        """The first index from this one on whose depth could pass."""
        return index


@dataclass(frozen=True, slots=True, kw_only=True)
class Moves:
    """Product, size, steel and depth are common to all kinds, and the search varies them itself."""

    scaled: Callable[[Any, float], Case]
    """The case with every load multiplied by a factor."""
    scaling_caveat: str = ""
    """Stands beside the reserve, where the loads that are multiplied are not those that were typed."""
    fixes: Callable[[Any, Result, Callable[[Case], bool]], Iterable[Series]]
    """Changes of layout for a case with this result. The last argument says whether a case passes."""
    ranges: Callable[[Any, float], Iterable[Range]]
    """The lengths worth charting, for a case at this depth."""
    more_room: Mapping[str, Callable[[Any], Case]] = field(default_factory=dict)
    """Explains a failure: each phrase, such as “more edge distance”, with the change that lifts that limit wholly."""
    each_size: Callable[[Any, Sheet, Catalogue], Sequence[Any]] = lambda case, sheet, catalogue: ()
    """The data sheets' Table 1a under the case's loads, for a kind whose loads are per anchor."""
    screen: type[Screen] = Screen
    fixture: Fixture | None = None
    method: Callable[[Any, Sheet | None], str] = lambda case, sheet: BY_STANDARD
    """The method that a case is checked by, with this product."""
    kept_with: Callable[[Any, Sheet, Sheet], dict[str, Any]] = same_category
    """The values to write into a case so that a new product is checked as the old one was."""
    load_count: Callable[[Any], int] = lambda case: 1
    first_load_only: Callable[[Any], Case] = lambda case: case
    """The case under its first load case alone, for a question whose answer does not depend on the loads."""
    worst_first: Callable[[Any, int | None], Case] = lambda result, limit: result.case
    """A result's case with its most demanding load cases first, up to a limit, so that a trial fails early."""
    in_given_order: Callable[[Any, Any], Case] = lambda changed, original: changed
    """Undoes ``worst_first`` in a changed case."""
    worst_loads: Callable[[Any], Sequence[int]] = lambda result: ()
    """The indices of the load cases that use some mode of a result the most, the most used first."""
    check_under: Callable[[Any, Catalogue, Sequence[int]], Result] | None = None
    """Refuses as the kind's check does, but works only the load cases at these indices. Its pass is no verdict."""
    on_site: OnSite | None = None
    """Without it no hole may move, and the kind has neither proof loads nor as-built variations."""


def in_thick_member(case: Case) -> Case:
    return case.changed(member_thickness=MAX_LENGTH)


def steps_above(value: float, reach: float = MAX_MOVE) -> Iterator[float]:
    first = (floor(value / DEPTH_STEP) + 1) * DEPTH_STEP
    return map(float, range(first, floor(min(value + reach, MAX_LENGTH)) + 1, DEPTH_STEP))


def length_changes(case: Case, name: str, *, old: float, lengths: Iterable[float]) -> Iterator[Change]:
    label = case.kind.fields[name].label
    for length in lengths:
        yield Change(f"{label} {exact(length)} mm, from {exact(old)}", case.changed(**{name: float(length)}))


def longer(case: Case, name: str) -> Series:
    """Such as an edge distance or the member's thickness. A length that was left out stays so."""
    old = getattr(case, name)
    return Series(name, () if old is None else length_changes(case, name, old=old, lengths=steps_above(old)))


def lengths_between(least: float, most: float) -> list[float]:
    step = DEPTH_STEP * max(1, ceil((most - least) / SWEEP_SAMPLES / DEPTH_STEP))
    return [min(count * step, MAX_LENGTH) for count in range(int(least // step), ceil(most / step) + 1)]


def range_of(case: Case, name: str, *, present: float, lengths: list[float]) -> Range:
    return Range(case.kind.fields[name].label, present, lengths, lambda length: case.changed(**{name: length}))
