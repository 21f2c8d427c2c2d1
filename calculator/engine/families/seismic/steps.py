"""The six steps in order."""

from collections.abc import Callable
from dataclasses import dataclass

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.working import Working
from calculator.engine.families.common import verdict
from calculator.engine.families.common.result import Capacities, Result
from calculator.engine.families.common.scope import Scope
from calculator.engine.families.seismic.edge_shear import AciEdgeShear, EdgeShear, EnEdgeShear
from calculator.engine.families.seismic.pryout import aci_pryout, en_pryout
from calculator.engine.families.seismic.scope import accept_aci, accept_en
from calculator.engine.families.seismic.steel_shear import steel_shear
from calculator.engine.families.seismic.tension import ConcreteTension, aci_tension, en_tension


@dataclass(frozen=True, slots=True)
class Standard:
    """The steps that differ with the standard behind a data sheet."""

    accept: Callable[[Scope], Fixing | None]
    concrete_tension: Callable[[Fixing, Working], ConcreteTension]
    edge_shear: Callable[[Fixing, Working], EdgeShear]
    pryout: Callable[[Fixing, Working, ConcreteTension], float]


STANDARDS = {
    "aci": Standard(accept_aci, aci_tension, AciEdgeShear, aci_pryout),
    "en": Standard(accept_en, en_tension, EnEdgeShear, en_pryout),
}
"""By a fixture's ``rules.standard``."""


def check(scope: Scope) -> Result:
    sheet, working = scope.sheet, scope.working
    standard = STANDARDS[sheet.rules["standard"]]
    fixing = standard.accept(scope)
    if fixing is None:
        return Result(scope.case, sheet, working, scope.problems)

    concrete = standard.concrete_tension(fixing, working)

    working.heading(3)
    steel_n = working.cell(verdict.STEEL_TENSION, sheet.tables["steel_tension"], fixing.steel, fixing.size.name)
    tension, tension_used = verdict.check_tension(fixing, working, concrete=concrete.capacity, steel=steel_n)

    edge = None if fixing.edge is None else standard.edge_shear(fixing, working).capacity(fixing.edge)
    pryout = standard.pryout(fixing, working, concrete)

    working.heading(5)
    steel_v = steel_shear(fixing, working)
    shear, shear_used = verdict.check_shear(fixing, working, edge=edge, pryout=pryout, steel=steel_v)

    used = verdict.check_combined(working, tension=tension_used, shear=shear_used, limit=sheet.rules["combined_limit"])
    capacities = Capacities(
        concrete.bond, concrete.cone, concrete.capacity, steel_n, tension, edge, pryout, steel_v, shear
    )
    return Result(scope.case, sheet, working, [], fixing, capacities, used)
