"""The way into the engine, for a case of any kind."""

from collections.abc import Mapping

from calculator.engine.case import Case
from calculator.engine.lines import Json
from calculator.engine.report import row_report, row_summary
from calculator.engine.result import Result
from calculator.engine.row import check_row
from catalogue.sheet import Catalogue

AnyCase = Case
AnyResult = Result


def read_case(values: Mapping[str, object]) -> AnyCase:
    return Case.from_json(values)


def check(case: AnyCase, catalogue: Catalogue) -> AnyResult:
    return check_row(case, catalogue)


def summary(result: AnyResult) -> Json:
    """The result as ``calc --json`` and the API give it."""
    return row_summary(result)


def report(result: AnyResult) -> Json:
    """The summary with the working and all else that a sheet shows."""
    return row_report(result)
