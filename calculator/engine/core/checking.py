"""The way into the engine, for a case of any kind."""

from collections.abc import Mapping
from dataclasses import asdict

from calculator.engine.core.case import Case
from calculator.engine.core.lines import Json
from calculator.engine.families.common.result import PASS, Result
from calculator.engine.plate import notes as plate_notes
from calculator.engine.plate.check import check_plate, plate_passes
from calculator.engine.plate.inputs.case import PlateCase, is_plate
from calculator.engine.plate.inputs.fields import PLATE_KEYS
from calculator.engine.plate.inputs.values import is_blank
from calculator.engine.plate.report import plate_report, plate_summary
from calculator.engine.plate.result import PlateResult
from calculator.engine.row.check import check_row
from calculator.engine.row.report import row_report, row_summary, unused_inputs
from catalogue.sheet import Catalogue

AnyCase = Case | PlateCase
AnyResult = Result | PlateResult


def read_case(values: Mapping[str, object]) -> AnyCase:
    """A plate if any of a plate's own keys has a value, and otherwise a row.

    ``plate`` counts even without a value, as that is how a plate with nothing filled in is stored.
    """
    given = {name: raw for name, raw in values.items() if name == "plate" or not (name in PLATE_KEYS and is_blank(raw))}
    return PlateCase.from_json(given) if is_plate(given) else Case.from_json(given)


def check(case: AnyCase, catalogue: Catalogue) -> AnyResult:
    return check_plate(case, catalogue) if isinstance(case, PlateCase) else check_row(case, catalogue)


def passes(case: AnyCase, catalogue: Catalogue) -> bool:
    """The verdict alone, for a search. A plate's check stops at the first load case that fails."""
    return plate_passes(case, catalogue) if isinstance(case, PlateCase) else check_row(case, catalogue).verdict == PASS


def summary(result: AnyResult) -> Json:
    """The result as ``calc --json`` and the API give it."""
    return plate_summary(result) | _plate_warnings(result) if isinstance(result, PlateResult) else row_summary(result)


def report(result: AnyResult) -> Json:
    """The summary with the working and all else that a sheet shows."""
    if isinstance(result, PlateResult):
        unused = unused_inputs(result.case.single_anchor().changed(fixture_thickness=None), result.fixing)
        return plate_report(result) | _plate_warnings(result) | {"unused": unused}
    return row_report(result) | {"unused": unused_inputs(result.case, result.fixing)}


def _plate_warnings(result: PlateResult) -> Json:
    return {"warnings": [asdict(warning) for warning in plate_notes.warnings(result)]}
