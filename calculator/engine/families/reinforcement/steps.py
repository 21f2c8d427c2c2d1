"""The bar, its development length and the force that its depth develops."""

from math import ceil, pi

from calculator.engine.core.formula import formula
from calculator.engine.core.moves import DEPTH_STEP
from calculator.engine.families.common.result import Capacities, RowResult, Utilisation
from calculator.engine.families.common.scope import Scope
from calculator.engine.families.development import steps as by_book
from calculator.engine.families.reinforcement.length import development_length
from calculator.engine.families.reinforcement.limits import GRADE, accept_bar, accept_depth

developed_force = formula("phiN_ur", unit="kN", source="AS 3600, 13.1.2.4")(by_book.developed_force.function)


@formula("phiN_us", unit="kN")
def steel_capacity(d: float) -> float:
    """Steel tensile capacity."""
    return 0.8 * 500 * pi * d**2 / 4 / 1000


def depth_to_develop(length: float) -> float:
    return float(ceil(length / DEPTH_STEP) * DEPTH_STEP)


def check(scope: Scope) -> RowResult:
    case = scope.case
    working = scope.working
    d = scope.size.diameter
    accept_bar(scope)
    f_c = case.concrete_strength
    f_bd = case.bond_strength
    if f_c is None or f_bd is None or scope.refused & {"concrete_strength", "bond_strength"}:
        if case.depth is not None:
            accept_depth(scope, case.depth)
        return RowResult(case, scope.sheet, working, scope.problems)
    length = development_length(case, working, d=d, f_c=f_c, f_bd=f_bd)
    depth = depth_to_develop(length) if case.depth is None else case.depth
    cover = accept_depth(scope, depth)
    fixing = scope.fixing(steel=GRADE, depth=depth)
    if fixing is None:
        return RowResult(case, scope.sheet, working, scope.problems)
    fixing.bond_strength = f_bd
    # The length holds in cracked concrete, so the drawings need not ask for any better.
    fixing.cracked = True

    working.heading(2, "Force developed")
    steel = steel_capacity.apply(working, d=d)
    tension = developed_force.apply(working, phiN_us=steel, h=depth, L=length)
    working.heading(6, "Tension")
    used = by_book.utilisation.apply(working, N_star=fixing.tension, phiN_ur=tension)
    return RowResult(
        case,
        scope.sheet,
        working,
        fixing=fixing,
        capacities=Capacities(bond=None, cone=None, concrete_tension=tension, steel_tension=steel, tension=tension),
        utilisation=Utilisation(tension=used, shear=0.0, combined=used, combined_limit=1.0),
        extras={"development_length": length, "developed": depth >= length, "least_cover": cover},
    )
