"""The six steps in order."""

from calculator.engine.families.common import verdict
from calculator.engine.families.common.result import Capacities, RowResult
from calculator.engine.families.common.scope import Scope
from calculator.engine.families.en.edge_shear import EdgeShear
from calculator.engine.families.en.pryout import pryout
from calculator.engine.families.en.scope import accept
from calculator.engine.families.en.tension import concrete_tension

COMBINED_LIMIT = 1.2


def check(scope: Scope) -> RowResult:
    fixing = accept(scope)
    working = scope.working
    tables = scope.sheet.tables
    if fixing is None:
        return RowResult(scope.case, scope.sheet, working, scope.problems)

    concrete = concrete_tension(fixing, working)

    working.heading(3)
    steel_tension = working.cell(verdict.STEEL_TENSION, tables["steel_tension"], fixing.steel, fixing.size.name)
    tension, tension_used = verdict.check_tension(fixing, working, concrete=concrete.capacity, steel=steel_tension)

    edge = None if fixing.edge is None else EdgeShear(fixing, working).capacity(fixing.edge)
    pryout_capacity = pryout(fixing, working, concrete)

    working.heading(5)
    steel_shear = working.cell(verdict.STEEL_SHEAR, tables["steel_shear"], fixing.steel, fixing.size.name)
    shear, shear_used = verdict.check_shear(fixing, working, edge=edge, pryout=pryout_capacity, steel=steel_shear)

    used = verdict.check_combined(working, tension=tension_used, shear=shear_used, limit=COMBINED_LIMIT)
    capacities = Capacities(
        bond=concrete.bond,
        cone=concrete.cone,
        concrete_tension=concrete.capacity,
        steel_tension=steel_tension,
        tension=tension,
        edge_shear=edge,
        pryout=pryout_capacity,
        steel_shear=steel_shear,
        shear=shear,
    )
    return RowResult(scope.case, scope.sheet, working, fixing=fixing, capacities=capacities, utilisation=used)
