"""Checks one anchor or a row, by its product's data sheet, by the standard, by both, or as reinforcement."""

from collections.abc import Callable, Mapping

from calculator.engine.anchor.limits import unlisted_size
from calculator.engine.anchor.methods import method_in_force, methods_allowed
from calculator.engine.core.case import Problem
from calculator.engine.core.fields import BY_DEVELOPMENT, BY_LOWER, BY_SHEET, BY_STANDARD
from calculator.engine.core.products import find_product, find_size, problems_with
from calculator.engine.core.working import Working
from calculator.engine.families import family_for, family_of
from calculator.engine.families.common.case import RowCase
from calculator.engine.families.common.result import ROW_MODES, RowResult
from calculator.engine.families.common.scope import Scope
from calculator.engine.row.methods import refuse_method
from calculator.engine.row.standard import check_by_standard, check_lower
from catalogue.sheet import Catalogue

_CHECKS: Mapping[str, Callable[[Scope], RowResult]] = {
    BY_SHEET: lambda scope: family_of(scope.sheet).check(scope),
    BY_STANDARD: check_by_standard,
    BY_LOWER: check_lower,
    BY_DEVELOPMENT: lambda scope: family_for(scope.case, scope.sheet).check(scope),
}


def check_row(case: RowCase, catalogue: Catalogue) -> RowResult:
    sheet = find_product(catalogue, case.product, case.size)
    if isinstance(sheet, Problem):
        return RowResult(case, None, Working(), problems_with(case, sheet))
    size = find_size(sheet, case.size)
    if size is None:
        return RowResult(case, sheet, Working(), unlisted_size(case, sheet))
    scope = Scope(case, sheet, size, Working())
    method = method_in_force(case, sheet)
    refuse_method(scope, method)
    if method == BY_DEVELOPMENT and "method" in scope.refused:
        # What an anchor's check would ask for has no bearing on a starter bar.
        return RowResult(case, sheet, scope.working, scope.problems)
    # A method that is refused gives way to the product's own, so that the case's other problems are named too.
    result = _CHECKS[methods_allowed(sheet)[0] if "method" in scope.refused else method](scope)
    if result.fixing and method == BY_SHEET:
        # No data sheet gives anything for them, so the sheet and the drawings must not say that they are relied on.
        result.fixing.filled_holes = False
    if result.utilisation:
        for mode in ROW_MODES.values():
            if mode.check and (used := mode.check(result, result.working)) is not None:
                result.utilisation.others[mode.name] = used
    return result
