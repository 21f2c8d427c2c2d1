"""Checks each case of a file, or one plate under each support's reactions. Nothing is stored."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from calculator.engine.core import checking
from calculator.engine.core.checking import AnyResult
from calculator.engine.core.lines import Json
from calculator.engine.core.no_load import shown_verdict
from calculator.engine.families.common.result import FAIL, PASS
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.sources import loads_from
from calculator.files.cases import Marks
from calculator.files.limits import UnreadableFileError
from calculator.files.reactions import PlateLoads
from calculator.files.rows import CaseFile
from calculator.register.services.checks import check_case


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
        case = self.result.case
        if isinstance(case, PlateCase) and case.load_sources:
            shown["load_sources"] = [source.as_json() for source in case.load_sources if loads_from(source, case)]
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


def with_reactions(plate: PlateCase, loads: PlateLoads, *, support: str, file_name: str) -> PlateCase:
    """The support's reactions take the place of any loads that the plate has."""
    cases = loads.by_support[support]
    sources = [loads.source(file_name, [support], cases)] if cases else None
    return plate.changed(loads=cases, load_sources=sources)


def check_supports(plate: PlateCase, loads: PlateLoads, file_name: str) -> Iterator[Checked]:
    for support in loads.by_support:
        case = with_reactions(plate, loads, support=support, file_name=file_name)
        yield Checked(check_case(case), f"support {support}", {}, support=support)


def fails_at_every_support(plate: PlateCase, loads: PlateLoads) -> bool:
    return all(check_case(plate.changed(loads=cases)).verdict == FAIL for cases in loads.by_support.values())


def shown_verdict_of(result: AnyResult) -> str:
    """The verdict that people read. A report is slow to make, and only a pass that uses nothing needs one."""
    if result.verdict != PASS or result.peak_utilisation:
        return result.verdict
    return shown_verdict(checking.report(result))
