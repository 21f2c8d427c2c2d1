"""Checks a base plate under each of its load cases."""

from collections.abc import Sequence

from calculator.engine.anchor.limits import unlisted_size
from calculator.engine.core.case import Problem
from calculator.engine.core.parsing import quoted
from calculator.engine.core.products import find_product, find_size, problems_with
from calculator.engine.core.working import Working
from calculator.engine.families import one_anchor_of
from calculator.engine.families.common.scope import Scope
from calculator.engine.plate.design import PlateDesign
from calculator.engine.plate.forces.strain_plane import NotConvergedError
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.values import Edges, Load
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.result import PlateResult
from calculator.engine.plate.scope import check_limits, earthquake_loads, product_problem
from catalogue.sheet import Catalogue


def check_plate(case: PlateCase, catalogue: Catalogue) -> PlateResult:
    return _checked(case, catalogue, case.load_cases)


def check_under(case: PlateCase, catalogue: Catalogue, indices: Sequence[int]) -> PlateResult:
    """For a search. Step 1's limits are still tested against every load case."""
    loads = case.load_cases
    return _checked(case, catalogue, [loads[index] for index in indices])


def _checked(case: PlateCase, catalogue: Catalogue, loads: Sequence[Load]) -> PlateResult:
    result = _accepted(case, catalogue)
    if result.design is None:
        return result
    try:
        result.loads = [result.design.check(load) for load in loads]
    except NotConvergedError as unsolved:
        message = (
            f"Load cases: no anchor forces were found that balance {quoted(unsolved)}, so the plate was not checked. "
            "Look for a slip in that load case or in the plate's size."
        )
        return PlateResult(case, result.sheet, result.limits, [Problem("loads", message)])
    return result


def plate_passes(case: PlateCase, catalogue: Catalogue) -> bool:
    """The verdict alone, for a search. It stops at the first load case that fails."""
    design = _accepted(case, catalogue).design
    try:
        return design is not None and all(design.check(load).peak <= 1 for load in case.load_cases)
    except NotConvergedError:
        return False


def _accepted(case: PlateCase, catalogue: Catalogue) -> PlateResult:
    """Step 1's limits: a refusal, or a result that has its design but no loads yet."""
    anchor = case.single_anchor()
    sheet = find_product(catalogue, case.product, case.size)
    if isinstance(sheet, Problem):
        return PlateResult(case, None, Working(), problems_with(anchor, sheet))
    one_anchor = one_anchor_of(sheet)
    if one_anchor is None:
        return PlateResult(case, sheet, Working(), [product_problem(sheet, catalogue), *case.problems])
    size = find_size(sheet, case.size)
    if size is None:
        return PlateResult(case, sheet, Working(), unlisted_size(anchor, sheet))

    scope = Scope(anchor, sheet, size, Working())
    fixing = one_anchor.accept(scope)
    check_limits(scope, case)
    if scope.problems or fixing is None or case.plate is None or case.positions is None:
        return PlateResult(case, sheet, scope.working, scope.problems)
    fixing.for_earthquake = bool(earthquake_loads(case, sheet))
    layout = Layout(plate=case.plate, positions=case.positions, edges=case.edges or Edges(), standoff=case.standoff)
    design = PlateDesign(
        one_anchor=one_anchor,
        fixing=fixing,
        layout=layout,
        dense_reinforcement=bool(case.dense_reinforcement),
        column=case.column,
    )
    return PlateResult(case, sheet, scope.working, design=design)
