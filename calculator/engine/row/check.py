"""Checks one anchor or a row, by the method of its product's family."""

from calculator.engine.core.case import Case, Problem
from calculator.engine.core.products import find_product
from calculator.engine.core.working import Working
from calculator.engine.families import FAMILIES
from calculator.engine.families.common.result import Result
from calculator.engine.families.common.scope import Scope, find_size, listed
from catalogue.sheet import Catalogue, Sheet


def check_row(case: Case, catalogue: Catalogue) -> Result:
    sheet = find_product(catalogue, case.product, case.size)
    if isinstance(sheet, Problem):
        return _refused_at_once(case, None, sheet)
    size = find_size(sheet, case.size)
    if size is None:
        problem = next((other for other in case.problems if other.field == "size"), None) or _size_problem(case, sheet)
        # A wrong size is reported alone. One that is only missing may be explained by a misspelt key.
        return _refused_at_once(case, sheet, problem) if problem.missing else Result(case, sheet, Working(), [problem])
    return FAMILIES[sheet.family].check(Scope(case, sheet, size, Working()))


def _size_problem(case: Case, sheet: Sheet) -> Problem:
    if case.size is None:
        return Problem("size", "Size is required.", missing=True)
    return Problem(
        "size", f"Size {case.size} is not on the data sheet of {sheet.title}, which has {listed(sheet.sizes, 'and')}."
    )


def _refused_at_once(case: Case, sheet: Sheet | None, problem: Problem) -> Result:
    """Without a product and a size no limit is known, so only values that could not be read are named too."""
    already_named = any(other.field == problem.field for other in case.problems)
    return Result(case, sheet, Working(), [*([] if already_named else [problem]), *case.problems])
