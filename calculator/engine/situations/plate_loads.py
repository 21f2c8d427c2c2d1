"""Puts a situation's loads on a plate. They act at the centre of its section, and a plate takes them at its own."""

from calculator.engine.core.formula import formula
from calculator.engine.core.working import Working
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.values import Load


@formula("M_x_0", unit="kNm", source="Statics")
def moved_moment_x(M_x: float, N: float, y_c: float) -> float:
    """Moment at the plate's centre."""
    return M_x + N * y_c / 1000


@formula("M_y_0", unit="kNm", source="Statics")
def moved_moment_y(N: float, x_c: float) -> float:
    """Moment at the plate's centre."""
    return -N * x_c / 1000


@formula("T_0", unit="kNm", source="Statics")
def moved_torsion(V_x: float, V_y: float, x_c: float, y_c: float) -> float:
    """Torsion at the plate's centre."""
    return (V_y * x_c - V_x * y_c) / 1000


def at_origin(load: Load, plate: PlateCase, working: Working) -> Load:
    """For a load that has no My and no torsion at the section's centre. Adding 0.0 turns −0 into 0."""
    x_c, y_c = plate.column.centre if plate.column else (0.0, 0.0)
    load = load._replace(N=load.N + 0.0, Vx=load.Vx + 0.0, Vy=load.Vy + 0.0, Mx=load.Mx + 0.0)
    if load.N and y_c:
        load = load._replace(Mx=moved_moment_x.apply(working, M_x=load.Mx, N=load.N, y_c=y_c))
    if load.N and x_c:
        load = load._replace(My=moved_moment_y.apply(working, N=load.N, x_c=x_c))
    if (load.Vy and x_c) or (load.Vx and y_c):
        load = load._replace(T=moved_torsion.apply(working, V_x=load.Vx, V_y=load.Vy, x_c=x_c, y_c=y_c))
    return load
