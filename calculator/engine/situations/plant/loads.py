"""The loads on one foot's fixing, which is a plate or a row."""

from calculator.engine.core.fields import NO_CATEGORY
from calculator.engine.core.formula import formula
from calculator.engine.core.working import Working
from calculator.engine.families.common.case import RowCase
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.values import Load
from calculator.engine.situations.plant.frame import foot_forces
from calculator.engine.situations.plant.hazard import horizontal_coefficient
from calculator.engine.situations.plate_loads import at_origin
from calculator.engine.situations.situation import Derivation, Values

_DIRECTIONS = {"+x": (1, 0), "-x": (-1, 0), "+y": (0, 1), "-y": (0, -1)}


@formula("F", unit="kN", source="Statics")
def earthquake_force(C_h: float, W: float) -> float:
    """Earthquake force on the unit."""
    return C_h * W


@formula("N_f", unit="kN", source="Statics")
def with_prying(T_f: float, k_pry: float) -> float:
    """Tension on the fixing, with prying."""
    return max(T_f, 0) * k_pry


@formula("V_e", unit="kN", source="Open holes near an edge")
def shear_near_edge(V_f: float, F: float) -> float:
    """Shear, if two feet take it all."""
    return max(V_f, F / 2)


@formula("N_star", unit="kN", source="Statics")
def tension_per_anchor(N_f: float, n_a: float) -> float:
    """Tension on each anchor."""
    return N_f / n_a


@formula("V_star", unit="kN", source="Statics")
def shear_per_anchor(V: float, n_a: float) -> float:
    """Shear on each anchor."""
    return V / n_a


def derive(values: Values, fixing: PlateCase | RowCase) -> Derivation:
    working = Working()
    working.heading(0, "Earthquake force")
    W = values["weight"]
    F = earthquake_force.apply(working, C_h=horizontal_coefficient(values, working), W=W)
    forces = foot_forces(values["feet"], values.get("centre"), F=F, H=values["height"], W=W, C_v=values["vertical"])
    working.entries += forces.entries

    working.heading(0, "On one foot's fixing, both at once")
    tension = with_prying.apply(working, T_f=forces.uplift, k_pry=values["prying"])
    shear = forces.shear
    derivation = Derivation({}, working, statements=_statements(values, fixing))
    if _has_edge(fixing) and not fixing.filled_holes:
        shear = shear_near_edge.apply(working, V_f=shear, F=F)
    elif _has_edge(fixing):
        derivation.relies_on = ("filled_holes",)
        derivation.site_notes.append("Fill the holes at every foot, so that all feet share the shear.")

    if isinstance(fixing, RowCase):
        count = fixing.anchors or 1
        derivation.changes = {
            "tension": tension_per_anchor.apply(working, N_f=tension, n_a=count),
            "shear": shear_per_anchor.apply(working, V=shear, n_a=count),
        }
        return derivation
    loads = []
    for name, (along_x, along_y) in _DIRECTIONS.items():
        working.heading(0, f"Earthquake {name}")
        load = Load(f"Earthquake {name}", N=tension, Vx=along_x * shear, Vy=along_y * shear)
        loads.append(at_origin(load, fixing, working))
    derivation.changes = {"loads": tuple(loads)}
    return derivation


def _has_edge(fixing: PlateCase | RowCase) -> bool:
    if isinstance(fixing, RowCase):
        return fixing.edge is not None
    return any(distance is not None for distance in fixing.edges or ())


def _statements(values: Values, fixing: PlateCase | RowCase) -> list[str]:
    said = ["This is the fixing of one foot of a rigid unit. Springs and snubbers are not covered."]
    if not values["vertical"]:
        said.append("No vertical earthquake is taken.")
    if fixing.seismic_category == NO_CATEGORY:
        said.append("With no seismic category, these earthquake loads are set against static resistances.")
    return said
