"""The standard thicknesses and fillets that a plate with a section could have.

A thicker plate pries less, but it also lengthens a stand-off's lever arm and shifts load between anchors. So the
utilisation need not fall with thickness, and every size is tried in turn.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

from calculator.engine.core.case import Case
from calculator.engine.core.display import exact
from calculator.engine.core.moves import Change, Fixture, Range, Series, Sized
from calculator.engine.core.result import PASS, Result
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.fields import DEFAULT_WELD_CATEGORY
from calculator.engine.plate.modes import OF_PLATE, PLATE_MODES
from calculator.engine.plate.result import PlateResult

THICKNESSES = (5, 6, 8, 10, 12, 16, 20, 25, 28, 32, 36, 40, 45, 50, 55, 60, 70, 80, 90, 100)
"""mm. Of plate as it is commonly stocked in Australia and New Zealand."""
FILLETS = (3, 4, 5, 6, 8, 10, 12, 16, 20)
"""mm."""
_MAX_CHARTED = 25

Passes = Callable[[Case], bool]


def with_thickness(case: PlateCase, thickness: float) -> PlateCase:
    return replace(case, plate=case.plate and case.plate._replace(thickness=float(thickness)))


def with_weld(case: PlateCase, leg: float | None) -> PlateCase:
    return replace(case, column=case.column and case.column._replace(weld=leg and float(leg)))


def steel_fixes(case: PlateCase, passes: Passes) -> Iterator[Series]:
    if case.plate is None or case.column is None:
        return
    yield Series("plate_thickness", _thicker_plates(case, passes))
    if case.column.weld:
        larger = (with_weld(case, leg) for leg in FILLETS if leg > case.column.weld)
        yield Series("column_weld", (_change(case, each) for each in larger))
        if case.column.weld_category != "SP":
            changed = replace(case, column=case.column._replace(weld_category="SP"))
            yield Series("column_weld_category", [Change(f"Weld category SP, from {DEFAULT_WELD_CATEGORY}", changed)])


def steel_ranges(case: PlateCase) -> Iterator[Range]:
    if case.plate is None or case.column is None:
        return
    thickness, weld = case.plate.thickness, case.column.weld
    yield Range("Plate thickness", thickness, _around(thickness, 25), lambda length: with_thickness(case, length))
    if weld:
        yield Range("Fillet weld", weld, _around(weld, 12), lambda length: with_weld(case, length))


def _around(present: float, at_least_to: float) -> list[float]:
    first, last = max(1, round(present / 2)), round(max(2 * present, at_least_to))
    return list(map(float, range(first, last + 1, 1 + (last - first) // _MAX_CHARTED)))


def _thicker_plates(case: PlateCase, passes: Passes) -> Iterator[Change]:
    """With a larger fillet too, unless the fillet is all that fails."""
    present, *thicker = _stronger(case)
    only_weld_fails = passes(present)
    for trial in thicker:
        if only_weld_fails:
            yield _change(case, with_weld(trial, case.column and case.column.weld))
        elif passes(trial) and (change := _welded(case, trial, passes)):
            yield change


def _stronger(case: PlateCase) -> list[PlateCase]:
    if case.plate is None or case.column is None:
        return []
    bare = with_weld(case, None)
    return [bare, *(with_thickness(bare, each) for each in THICKNESSES if each > case.plate.thickness)]


def _welded(given: PlateCase, trial: PlateCase, passes: Passes) -> Change | None:
    """A trial that passes with no weld, with the given fillet or else the least larger one that passes."""
    weld = given.column.weld if given.column else None
    legs = [weld, *(leg for leg in FILLETS if weld and leg > weld)]
    return next((_change(given, welded) for leg in legs if passes(welded := with_weld(trial, leg))), None)


def _change(old: PlateCase, new: PlateCase) -> Change:
    parts = []
    if old.plate and new.plate and old.plate != new.plate:
        parts.append(f"plate {exact(new.plate.thickness)} mm thick, from {exact(old.plate.thickness)}")
    if old.column and new.column and old.column.weld and new.column.weld and old.column != new.column:
        parts.append(f"fillet weld {exact(new.column.weld)} mm, from {exact(old.column.weld)}")
    return Change(", and ".join(parts).capitalize(), new)


def _least_sizes(case: PlateCase, result: PlateResult, check: Callable[[Case], Result]) -> list[Sized]:
    plate = result.design.flexible if result.design else None
    if plate is None:
        return []
    found = [_least_thickness(case, check), _least_fillet(case, check)]
    if thickness := plate.thickness_without_prying:
        most = max(plate.springs.prying)
        now = f"It now adds up to {max(most - 1, 0.01):.0%} to an anchor." if most > 1 else "This plate has none."
        found.append(Sized("prying", f"Prying stops at {thickness} mm thick", now))
    return found


def _least_thickness(case: PlateCase, check: Callable[[Case], Result]) -> Sized:
    name = "least-thickness"
    enough_for_plate = None
    for thickness in THICKNESSES:
        trial = check(with_thickness(with_weld(case, None), thickness))
        if trial.verdict == PASS:
            text = f"Least standard plate that passes: {thickness}\xa0mm"
            thin = with_thickness(case, thickness)
            if _passes_weld(check(thin)):
                return Sized(name, text, "The anchors pass with it too.", thin)
            return Sized(name, text, "The anchors pass with it too, but it needs a larger fillet.", thin)
        if enough_for_plate is None and trial.peak_utilisation is not None and not FIXTURE.fails(trial):
            enough_for_plate = thickness
    if enough_for_plate is None:
        return Sized(name, f"No standard plate up to {THICKNESSES[-1]} mm passes", "Change the layout or the section.")
    text = f"Least standard plate that is itself strong enough: {enough_for_plate}\xa0mm"
    return Sized(name, text, "The anchors fail with every thickness.", with_thickness(case, enough_for_plate))


def _least_fillet(case: PlateCase, check: Callable[[Case], Result]) -> Sized:
    name = "least-fillet"
    category = (case.column and case.column.weld_category) or DEFAULT_WELD_CATEGORY
    basis = f"Category {category}, on the present plate"
    # The utilisation is in inverse proportion to the leg, so that of a 1 mm fillet is the leg needed.
    needed = check(with_weld(case, 1)).utilisations["weld"] or 0
    for leg in FILLETS:
        if leg >= needed:
            note = f"{basis}, for strength. The steel standard may ask for more on thick parts."
            return Sized(name, f"Least standard fillet that passes: {leg}\xa0mm", note, with_weld(case, leg))
    return Sized(name, f"No fillet up to {FILLETS[-1]} mm passes", f"{basis}.")


def _passes_weld(result: Result) -> bool:
    return (result.utilisations["weld"] or 0) <= 1


FIXTURE = Fixture(
    subject="The plate",
    modes=tuple(name for name, mode in PLATE_MODES.items() if mode.action == OF_PLATE),
    stronger=_stronger,
    completed=_welded,
    least_sizes=_least_sizes,
)
