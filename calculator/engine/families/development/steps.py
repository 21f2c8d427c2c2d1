"""The bar, its development length and the force that its depth develops."""

from calculator.engine.core.formula import Quantity, formula
from calculator.engine.families.common.result import Capacities, RowResult, Utilisation
from calculator.engine.families.common.scope import Scope
from calculator.engine.families.common.verdict import tension_ratio
from calculator.engine.families.development.length import development
from calculator.engine.families.development.scope import accept_bar, accept_depth

GRADE_500 = Quantity("phiN_sy", "Capacity of a grade 500 bar", unit="kN")

# The book's method has no checkpoint for the load.
utilisation = formula("U_N")(tension_ratio.function)


@formula("phiN_us", unit="kN", source="Table 1c")
def steel_capacity(X_sg: float, phiN_sy: float) -> float:
    """Steel tensile capacity."""
    return X_sg * phiN_sy


@formula("phiN_ur", unit="kN", source="Table 1a")
def developed_force(phiN_us: float, h: float, L: float) -> float:
    """Design tensile capacity."""
    return phiN_us * min(1, h / L)


def check(scope: Scope) -> RowResult:
    case = scope.case
    sheet = scope.sheet
    working = scope.working
    if not accept_bar(scope):
        return RowResult(case, sheet, working, scope.problems)
    bar = development(case, sheet, scope.size, working)
    fixing = accept_depth(scope, bar.length)
    if fixing is None:
        return RowResult(case, sheet, working, scope.problems)

    working.heading(2, "Force developed")
    yield_force = working.cell(GRADE_500, sheet.tables["steel_tension"], "500", fixing.size.name)
    steel = steel_capacity.apply(working, X_sg=bar.X_sg, phiN_sy=yield_force)
    tension = developed_force.apply(working, phiN_us=steel, h=fixing.depth, L=bar.length)

    working.heading(6, "Tension")
    used = utilisation.apply(working, N_star=fixing.tension, phiN_ur=tension)
    return RowResult(
        case,
        sheet,
        working,
        fixing=fixing,
        capacities=Capacities(bond=None, cone=None, concrete_tension=tension, steel_tension=steel, tension=tension),
        utilisation=Utilisation(tension=used, shear=0.0, combined=used, combined_limit=1.0),
        named_safeguards=bar.safeguards,
        extras={"development_length": bar.length, "developed": fixing.depth >= bar.length},
    )
