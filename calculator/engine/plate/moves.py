"""What a search may change in a plate."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import ceil

from calculator.engine.core.case import Case
from calculator.engine.core.display import exact
from calculator.engine.core.moves import Change, Moves, Range, Series, in_thick_member, lengths_between, steps_above
from calculator.engine.core.result import Result
from calculator.engine.plate.check import check_under
from calculator.engine.plate.geometry import distinct, widest_step
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.fields import COMPONENTS
from calculator.engine.plate.inputs.values import Edges, Load
from calculator.engine.plate.on_site import PLATE_ON_SITE
from calculator.engine.plate.result import PlateResult
from calculator.engine.plate.screen import PlateScreen
from calculator.engine.plate.sizing import FIXTURE, steel_fixes, steel_ranges

MAX_SPREAD = 300
"""mm. Wider than this, it is another plate."""


def _scaled(case: PlateCase, factor: float) -> PlateCase:
    return _under(case, [_scaled_load(load, factor) for load in case.load_cases])


def _scaled_load(load: Load, factor: float) -> Load:
    terms = tuple(term._replace(load=_scaled_load(term.load, factor)) for term in load.terms)
    return load._replace(**{key: getattr(load, key) * factor for key in COMPONENTS}, terms=terms)


def _under(case: PlateCase, loads: Sequence[Load]) -> PlateCase:
    """For a trial only. A combination keeps its terms, so each trial finds its sustained share again."""
    return replace(case, loads=tuple(loads), unfactored_loads=None) if loads else case


def _worst_first(result: PlateResult, limit: int | None) -> PlateCase:
    if not result.loads:
        return result.case
    ordered = sorted(result.loads, key=lambda checked: -checked.peak)[:limit]
    return _under(result.case, [checked.load for checked in ordered])


def _worst_loads(result: PlateResult) -> list[int]:
    worst: dict[str, tuple[float, int]] = {}
    for index, checked in enumerate(result.loads):
        for mode, used in checked.utilisation.items():
            if used and (mode not in worst or used > worst[mode][0]):
                worst[mode] = used, index
    return [index for _, index in sorted(worst.values(), reverse=True)]


def _fixes(case: PlateCase, result: Result, passes: Callable[[Case], bool]) -> Iterator[Series]:
    yield from steel_fixes(case, passes)
    for side, distance in _edges(case).items():
        # A plate takes long to check, and an edge is not worth moving if taking it away is not enough.
        if passes(_with_edge(case, side, None)):
            yield Series(f"edge_{side}", _farther_edge(case, side, distance))
    yield Series("positions", _spread_anchors(case))


def _ranges(case: PlateCase, depth: float) -> Iterator[Range]:
    """Of the nearest edge, and of the plate's steel."""
    if edges := _edges(case):
        distance, side = min((distance, side) for side, distance in edges.items())
        lengths = lengths_between(0, 2 * max(distance, 2 * depth))
        yield Range(f"{side.capitalize()} edge", distance, lengths, lambda length: _with_edge(case, side, length))
    yield from steel_ranges(case)


def _edges(case: PlateCase) -> dict[str, float]:
    distances = (case.edges or Edges())._asdict()
    return {side: distance for side, distance in distances.items() if distance is not None}


def _with_edge(case: PlateCase, side: str, distance: float | None) -> PlateCase:
    return replace(case, edges=(case.edges or Edges())._replace(**{side: distance}))


def _farther_edge(case: PlateCase, side: str, old: float) -> Iterator[Change]:
    for distance in steps_above(old):
        text = f"{side.capitalize()} edge {exact(distance)} mm from the plate's centre, from {exact(old)}"
        yield Change(text, _with_edge(case, side, distance))


def _spread_anchors(case: PlateCase) -> Iterator[Change]:
    """The pattern is enlarged about its middle, and the plate with it, so that the rim stays as wide."""
    if case.plate is None or case.positions is None or len(case.positions) < 2:
        return
    xs = distinct([x for x, _ in case.positions])
    ys = distinct([y for _, y in case.positions])
    old = max(widest_step(xs), widest_step(ys))
    if not old:
        return
    x_0, y_0 = (xs[0] + xs[-1]) / 2, (ys[0] + ys[-1]) / 2
    for spacing in steps_above(old, MAX_SPREAD):
        grown = spacing / old - 1
        # Adding 0.0 turns −0 into 0.
        positions = tuple(
            (round(x + grown * (x - x_0), 1) + 0.0, round(y + grown * (y - y_0), 1) + 0.0) for x, y in case.positions
        )
        width = case.plate.width + ceil(grown * (xs[-1] - xs[0]) - 1e-9)
        length = case.plate.length + ceil(grown * (ys[-1] - ys[0]) - 1e-9)
        text = (
            f"Anchors spread to {exact(spacing)} mm apart, from {exact(old)}, "
            f"on a {exact(width)} × {exact(length)} mm plate"
        )
        yield Change(text, replace(case, positions=positions, plate=case.plate._replace(width=width, length=length)))


def _widely_spaced(case: PlateCase) -> Case:
    spread = list(_spread_anchors(case))
    return spread[-1].case if spread else case


PLATE_MOVES = Moves(
    scaled=_scaled,
    fixes=_fixes,
    ranges=_ranges,
    more_room={
        "more edge distance": lambda case: case.changed(edges=None),
        "a thicker member": in_thick_member,
        "wider spacing": _widely_spaced,
    },
    screen=PlateScreen,
    fixture=FIXTURE,
    load_count=lambda case: len(case.load_cases),
    first_load_only=lambda case: case if case.absent_factors else _under(case, case.load_cases[:1]),
    worst_first=_worst_first,
    worst_loads=_worst_loads,
    check_under=check_under,
    on_site=PLATE_ON_SITE,
    in_given_order=lambda changed, original: replace(
        changed, loads=original.loads, unfactored_loads=original.unfactored_loads
    ),
)
