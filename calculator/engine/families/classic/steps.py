"""The six steps in order."""

from calculator.engine.core.formula import formula
from calculator.engine.core.working import takes_off
from calculator.engine.families.classic.edge_shear import EdgeShear
from calculator.engine.families.classic.scope import accept
from calculator.engine.families.classic.tension import concrete_tension
from calculator.engine.families.common import verdict
from calculator.engine.families.common.result import Capacities, RowResult
from calculator.engine.families.common.scope import Scope

COMBINED_LIMIT = 1.2


@formula("phiV_urcp", unit="kN", source="EN 1992-4, 7.2.2.4", safeguard="pryout")
def pryout(phiN_urc: float) -> float:
    """Design pryout capacity."""
    return 2.2 * phiN_urc


def check(scope: Scope) -> RowResult:
    fixing = accept(scope)
    working = scope.working
    tables = scope.sheet.tables
    if fixing is None:
        return RowResult(scope.case, scope.sheet, working, scope.problems)

    concrete, safeguards = concrete_tension(fixing, working)

    working.heading(3)
    steel_tension = working.cell(verdict.STEEL_TENSION, tables["steel_tension"], fixing.steel, fixing.size.name)
    tension, tension_used = verdict.check_tension(fixing, working, concrete=concrete, steel=steel_tension)

    edge = None
    if fixing.edge is not None:
        edge, on_edge = EdgeShear(fixing, working).capacity(fixing.edge)
        safeguards += on_edge
    working.heading(4, "Pryout")
    pryout_capacity = pryout.apply(working, phiN_urc=concrete)

    working.heading(5)
    steel_shear = working.cell(verdict.STEEL_SHEAR, tables["steel_shear"], fixing.steel, fixing.size.name)
    shear, shear_used = verdict.check_shear(fixing, working, edge=edge, pryout=pryout_capacity, steel=steel_shear)
    without_pryout = steel_shear if edge is None else min(edge, steel_shear)
    if takes_off(pryout_capacity / without_pryout):
        safeguards.append(pryout.safeguard)

    used = verdict.check_combined(working, tension=tension_used, shear=shear_used, limit=COMBINED_LIMIT)
    capacities = Capacities(
        bond=None,
        cone=None,
        concrete_tension=concrete,
        steel_tension=steel_tension,
        tension=tension,
        edge_shear=edge,
        pryout=pryout_capacity,
        steel_shear=steel_shear,
        shear=shear,
    )
    return RowResult(
        scope.case,
        scope.sheet,
        working,
        fixing=fixing,
        capacities=capacities,
        utilisation=used,
        named_safeguards=safeguards,
    )
