"""Checks one anchor or a row, by the method of its product's family."""

from calculator.engine.core.case import Problem
from calculator.engine.core.products import find_product, find_size, problems_with, size_problems
from calculator.engine.core.working import Working
from calculator.engine.families import family_of
from calculator.engine.families.common.case import RowCase
from calculator.engine.families.common.result import ROW_MODES, RowResult
from calculator.engine.families.common.scope import Scope
from catalogue.sheet import Catalogue


def check_row(case: RowCase, catalogue: Catalogue) -> RowResult:
    sheet = find_product(catalogue, case.product, case.size)
    if isinstance(sheet, Problem):
        return RowResult(case, None, Working(), problems_with(case, sheet))
    size = find_size(sheet, case.size)
    if size is None:
        return RowResult(case, sheet, Working(), size_problems(case, sheet))
    result = family_of(sheet).check(Scope(case, sheet, size, Working()))
    if result.utilisation:
        for mode in ROW_MODES.values():
            if mode.check and (used := mode.check(result, result.working)) is not None:
                result.utilisation.others[mode.name] = used
    return result
