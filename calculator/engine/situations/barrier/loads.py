"""The load cases at the foot of a barrier's post."""

from collections.abc import Iterator
from typing import NamedTuple

from calculator.engine.core.formula import formula
from calculator.engine.core.working import Quantity, Working
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.values import Load
from calculator.engine.situations.barrier.fields import FACE
from calculator.engine.situations.plate_loads import at_origin
from calculator.engine.situations.situation import COMBINATIONS, Derivation, Values

_NO_WEIGHT = Quantity("G", "Weight on one post", unit="kN")


@formula("G", unit="kN", source="Statics")
def post_weight(g: float, s: float) -> float:
    """Weight on one post."""
    return g * s / 1000


@formula("D_min", unit="kN", source=COMBINATIONS)
def least_weight(G: float) -> float:
    """Weight, where it helps."""
    return 0.9 * G


@formula("D_max", unit="kN", source=COMBINATIONS)
def most_weight(G: float) -> float:
    """Weight, where it adds."""
    return 1.2 * G


@formula("F", unit="kN", source=COMBINATIONS)
def line_force(q: float, s: float) -> float:
    """Force from the line load."""
    return 1.5 * q * s / 1000


@formula("F", unit="kN", source=COMBINATIONS)
def point_force(P: float) -> float:
    """Force from the point load."""
    return 1.5 * P


@formula("F", unit="kN", source=COMBINATIONS)
def infill_force(p: float, s: float, h_i: float) -> float:
    """Force from the infill."""
    return 1.5 * p * s * h_i / 1000**2


@formula("F", unit="kN", source=COMBINATIONS)
def wind_force(w: float, s: float, h_i: float) -> float:
    """Force from the wind."""
    return w * s * h_i / 1000**2


@formula("z", unit="mm", source="Statics")
def infill_centre(H: float, h_i: float) -> float:
    """Height of the infill's centre."""
    return H - h_i / 2


@formula("D", unit="kN", source=COMBINATIONS)
def downward_force(G: float, q_v: float, s: float, P: float) -> float:
    """Downward load."""
    return 1.2 * G + 1.5 * max(q_v * s / 1000, P)


@formula("D", unit="kN", source=COMBINATIONS)
def permanent_force(G: float) -> float:
    """Downward load, all of it sustained."""
    return 1.35 * G


@formula("M_x", unit="kNm", source="Statics")
def moment_on_top(F: float, z: float) -> float:
    """Moment."""
    return F * z / 1000


@formula("M_x", unit="kNm", source="Statics")
def moment_on_face(F: float, z: float, D: float, e: float) -> float:
    """Moment."""
    return (F * z + D * e) / 1000


@formula("M_x", unit="kNm", source="Statics")
def moment_of_weight(D: float, e: float) -> float:
    """Moment."""
    return D * e / 1000


_MOMENTS = {
    (each, sense): each.named("M_x", f"Moment, {sense}")
    for each in (moment_on_top, moment_on_face)
    for sense in ("outward", "inward")
}


class _Action(NamedTuple):
    name: str
    force: float
    height: float


def derive(values: Values, plate: PlateCase) -> Derivation:
    working = Working()
    is_on_face = values["mounting"] == FACE
    working.heading(0, "Weight")
    if values["weight"]:
        weight = post_weight.apply(working, g=values["weight"], s=values["spacing"])
        least = least_weight.apply(working, G=weight)
        outward_weight = most_weight.apply(working, G=weight) if is_on_face else least
    else:
        weight = least = outward_weight = working.state(_NO_WEIGHT, 0.0, because="No weight is given.")

    loads = []
    for action in _actions(values, working):
        for sense, force, down in (("outward", action.force, outward_weight), ("inward", -action.force, least)):
            name = f"{action.name} {sense}"
            if is_on_face:
                moment = _MOMENTS[moment_on_face, sense]
                Mx = moment.apply(working, F=force, z=action.height, D=down, e=values["offset"])
                load = Load(name, N=force, Vy=-down, Mx=Mx)
            else:
                Mx = _MOMENTS[moment_on_top, sense].apply(working, F=force, z=action.height)
                load = Load(name, N=-down, Vy=-force, Mx=Mx)
            loads.append(at_origin(_static(load), plate, working))

    working.heading(0, "Down")
    down = downward_force.apply(
        working, G=weight, q_v=values["vertical_load"], s=values["spacing"], P=values["point_load"]
    )
    loads.append(at_origin(_static(_downward("Down", down, values, working)), plate, working))
    if is_on_face and weight:
        working.heading(0, "Permanent")
        permanent = _downward("Permanent", permanent_force.apply(working, G=weight), values, working)
        loads.append(at_origin(_static(permanent, sustained=1.0), plate, working))

    if is_on_face:
        axes = "On the plate y is up, and outward pulls the plate off."
    else:
        axes = "Outward is −y, towards the bottom of the plan."
    return Derivation({"loads": tuple(loads)}, working, statements=[axes, "Vehicle impact is not covered."])


def _actions(values: Values, working: Working) -> Iterator[_Action]:
    """Each that is not 0, under a heading of its own."""
    H, s, h_i = values["height"], values["spacing"], values["infill_height"]
    if values["line_load"]:
        working.heading(0, "Line load on the rail")
        yield _Action("Line", line_force.apply(working, q=values["line_load"], s=s), H)
    if values["point_load"]:
        working.heading(0, "Point load on the rail")
        yield _Action("Point", point_force.apply(working, P=values["point_load"]), H)
    if values["infill_pressure"] and h_i:
        working.heading(0, "Pressure on the infill")
        force = infill_force.apply(working, p=values["infill_pressure"], s=s, h_i=h_i)
        yield _Action("Infill", force, infill_centre.apply(working, H=H, h_i=h_i))
    if values["wind_pressure"] and h_i:
        working.heading(0, "Wind")
        force = wind_force.apply(working, w=values["wind_pressure"], s=s, h_i=h_i)
        yield _Action("Wind", force, infill_centre.apply(working, H=H, h_i=h_i))


def _downward(name: str, down: float, values: Values, working: Working) -> Load:
    if values["mounting"] == FACE:
        return Load(name, Vy=-down, Mx=moment_of_weight.apply(working, D=down, e=values["offset"]))
    return Load(name, N=-down)


def _static(load: Load, sustained: float = 0.0) -> Load:
    return load._replace(seismic=False, sustained=sustained)
