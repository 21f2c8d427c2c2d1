"""The way into the engine, for a case of any kind."""

from collections.abc import Mapping

from calculator.engine.case import Case
from calculator.engine.lines import Json
from calculator.engine.plate.case import PlateCase, is_plate
from calculator.engine.plate.check import check_plate, plate_passes
from calculator.engine.plate.report import plate_report, plate_summary
from calculator.engine.plate.result import PlateResult
from calculator.engine.report import row_report, row_summary
from calculator.engine.result import PASS, Result
from calculator.engine.row import check_row
from catalogue.sheet import Catalogue

AnyCase = Case | PlateCase
AnyResult = Result | PlateResult


def read_case(values: Mapping[str, object]) -> AnyCase:
    """A plate if any of a plate's own keys is there, and otherwise a row."""
    return PlateCase.from_json(values) if is_plate(values) else Case.from_json(values)


def check(case: AnyCase, catalogue: Catalogue) -> AnyResult:
    return check_plate(case, catalogue) if isinstance(case, PlateCase) else check_row(case, catalogue)


def passes(case: AnyCase, catalogue: Catalogue) -> bool:
    """The verdict alone, for a search. A plate's check stops at the first load case that fails."""
    return plate_passes(case, catalogue) if isinstance(case, PlateCase) else check_row(case, catalogue).verdict == PASS


def summary(result: AnyResult) -> Json:
    """The result as ``calc --json`` and the API give it."""
    return plate_summary(result) if isinstance(result, PlateResult) else row_summary(result)


def report(result: AnyResult) -> Json:
    """The summary with the working and all else that a sheet shows."""
    return plate_report(result) if isinstance(result, PlateResult) else row_report(result)
