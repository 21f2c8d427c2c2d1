"""Checks each case of a file, or one plate under each support's reactions. Nothing is stored."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from calculator import engine
from calculator.engine import FAIL, Json, PlateCase, Result
from calculator.exchange.services.plates import as_plate, sources_json, with_reactions
from calculator.files.cases import Marks
from calculator.files.limits import UnreadableFileError
from calculator.files.reactions import PlateLoads
from calculator.files.rows import CaseFile
from catalogue.sheet import Catalogue


@dataclass(slots=True)
class CheckedCase:
    result: Result
    place: str
    details: dict[str, Any]
    catalogue: Catalogue
    """That which it was checked with."""
    cautions: tuple[str, ...] = ()
    """From the file, beside the engine's own."""
    support: str | None = None

    def as_json(self, *, working: bool = False, site: bool = False) -> Json:
        shown: Json = dict(engine.report(self.result)) if working else engine.summary(self.result)
        if self.cautions:
            shown["cautions"] = [*self.cautions, *shown["cautions"]]
        shown |= sources_json(self.result.case)
        if site:
            shown |= engine.site_summary(self.result, self.catalogue)
        return shown if self.support is None else {"support": self.support, **shown}


def check_file(file: CaseFile, catalogue: Catalogue, *, note: Callable[[str], object]) -> Iterator[CheckedCase]:
    marks = Marks()
    for row in file:
        case = row.case()
        if repeat := marks.repeated(case.mark, row.place):
            note(repeat)
        details = {name: value for name, value in row.details.items() if value is not None}
        yield CheckedCase(engine.check(case, catalogue), row.place, details, catalogue, cautions=row.cautions)


def only_plate(file: CaseFile) -> PlateCase:
    if len(file) != 1:
        raise UnreadableFileError(f"Reactions are for one plate, but the file holds {len(file):,} cases.")
    plate = as_plate(next(iter(file)).case())
    if plate is None:
        raise UnreadableFileError("Reactions are for a base plate, but the case has no “plate” or “positions”.")
    return plate


def check_supports(
    plate: PlateCase, loads: PlateLoads, catalogue: Catalogue, *, file_name: str
) -> Iterator[CheckedCase]:
    for support in loads.by_support:
        case = with_reactions(plate, loads, support=support, file_name=file_name)
        yield CheckedCase(engine.check(case, catalogue), f"support {support}", {}, catalogue, support=support)


def fails_at_every_support(plate: PlateCase, loads: PlateLoads, catalogue: Catalogue) -> bool:
    return all(each.result.verdict == FAIL for each in check_supports(plate, loads, catalogue, file_name=""))
