"""The six steps in order."""

from calculator.engine.families.common import verdict
from calculator.engine.families.common.result import Capacities, Result
from calculator.engine.families.common.scope import Scope
from calculator.engine.families.en.edge_shear import EdgeShear
from calculator.engine.families.en.pryout import pryout
from calculator.engine.families.en.scope import accept
from calculator.engine.families.en.tension import concrete_tension

COMBINED_LIMIT = 1.2


def check(scope: Scope) -> Result:
    fixing, working, tables = accept(scope), scope.working, scope.sheet.tables
    if fixing is None:
        return Result(scope.case, scope.sheet, working, scope.problems)

    concrete = concrete_tension(fixing, working)

    working.heading(3)
    steel_tension = working.cell(verdict.STEEL_TENSION, tables["steel_tension"], fixing.steel, fixing.size.name)
    tension, tension_used = verdict.check_tension(fixing, working, concrete=concrete.capacity, steel=steel_tension)

    edge = None if fixing.edge is None else EdgeShear(fixing, working).capacity(fixing.edge)
    pry = pryout(fixing, working, concrete)

    working.heading(5)
    steel_shear = working.cell(verdict.STEEL_SHEAR, tables["steel_shear"], fixing.steel, fixing.size.name)
    shear, shear_used = verdict.check_shear(fixing, working, edge=edge, pryout=pry, steel=steel_shear)

    used = verdict.check_combined(working, tension=tension_used, shear=shear_used, limit=COMBINED_LIMIT)
    capacities = Capacities(
        concrete.bond, concrete.cone, concrete.capacity, steel_tension, tension, edge, pry, steel_shear, shear
    )
    return Result(scope.case, scope.sheet, working, [], fixing, capacities, used)
