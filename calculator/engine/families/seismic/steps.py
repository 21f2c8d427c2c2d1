"""The six steps in order."""

from collections.abc import Callable
from dataclasses import dataclass

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.working import Working
from calculator.engine.families.common import verdict
from calculator.engine.families.common.result import Capacities, RowResult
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
    "aci": Standard(accept=accept_aci, concrete_tension=aci_tension, edge_shear=AciEdgeShear, pryout=aci_pryout),
    "en": Standard(accept=accept_en, concrete_tension=en_tension, edge_shear=EnEdgeShear, pryout=en_pryout),
}
"""By a fixture's ``rules.standard``."""


def check(scope: Scope) -> RowResult:
    sheet = scope.sheet
    working = scope.working
    standard = STANDARDS[sheet.rules["standard"]]
    fixing = standard.accept(scope)
    if fixing is None:
        return RowResult(scope.case, sheet, working, scope.problems)

    concrete = standard.concrete_tension(fixing, working)

    working.heading(3)
    steel_in_tension = working.cell(
        verdict.STEEL_TENSION, sheet.tables["steel_tension"], fixing.steel, fixing.size.name
    )
    tension, tension_used = verdict.check_tension(fixing, working, concrete=concrete.capacity, steel=steel_in_tension)

    edge = None if fixing.edge is None else standard.edge_shear(fixing, working).capacity(fixing.edge)
    pryout = standard.pryout(fixing, working, concrete)

    working.heading(5)
    steel_in_shear = steel_shear(fixing, working)
    shear, shear_used = verdict.check_shear(fixing, working, edge=edge, pryout=pryout, steel=steel_in_shear)

    used = verdict.check_combined(working, tension=tension_used, shear=shear_used, limit=sheet.rules["combined_limit"])
    capacities = Capacities(
        bond=concrete.bond,
        cone=concrete.cone,
        concrete_tension=concrete.capacity,
        steel_tension=steel_in_tension,
        tension=tension,
        edge_shear=edge,
        pryout=pryout,
        steel_shear=steel_in_shear,
        shear=shear,
    )
    return RowResult(scope.case, sheet, working, fixing=fixing, capacities=capacities, utilisation=used)
