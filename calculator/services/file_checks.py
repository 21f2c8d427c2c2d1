"""Checks each case of a file, or one plate under each support's reactions. Nothing is stored."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from calculator.engine import checking
from calculator.engine.checking import AnyResult
from calculator.engine.lines import Json
from calculator.engine.plate.case import PlateCase
from calculator.files.cases import Marks
from calculator.files.limits import UnreadableFileError
from calculator.files.reactions import PlateLoads
from calculator.files.rows import CaseFile
from calculator.services.checks import check_case


@dataclass(slots=True)
class Checked:
    result: AnyResult
    place: str
    details: dict[str, Any]
    cautions: tuple[str, ...] = ()
    """From the file, beside the engine's own."""
    support: str | None = None

    def as_json(self, *, working: bool = False) -> Json:
        shown = checking.report(self.result) if working else checking.summary(self.result)
        if self.cautions:
            shown["cautions"] = [*self.cautions, *shown["cautions"]]
        return shown if self.support is None else {"support": self.support, **shown}


def check_file(file: CaseFile, note: Callable[[str], object]) -> Iterator[Checked]:
    marks = Marks()
    for row in file:
        case = row.case()
        if repeat := marks.repeated(case.mark, row.place):
            note(repeat)
        details = {name: value for name, value in row.details.items() if value is not None}
        yield Checked(check_case(case), row.place, details, row.cautions)


def only_plate(file: CaseFile) -> PlateCase:
    if len(file) != 1:
        raise UnreadableFileError(f"Reactions are for one plate, but the file holds {len(file):,} cases.")
    case = next(iter(file)).case()
    if not isinstance(case, PlateCase):
        raise UnreadableFileError("Reactions are for a base plate, but the case has no “plate” or “positions”.")
    return case


def check_supports(plate: PlateCase, loads: PlateLoads) -> Iterator[Checked]:
    """The reactions take the place of any loads that the plate has."""
    # The engine flags envelopes itself, by their names.
    cautions = tuple(warning for warning in loads.warnings if warning != loads.envelope_warning)
    for support, cases in loads.by_support.items():
        result = check_case(plate.changed(loads=cases))
        yield Checked(result, f"support {support}", {}, cautions, support)
