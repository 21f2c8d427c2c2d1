"""What a group of anchors asks of the concrete: a force, and how far from the group's centroid it acts."""

from math import hypot

from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working
from calculator.engine.plate.inputs.values import Point
from calculator.engine.plate.layout import AnchorGroup, Members

LEAST_FORCE = 0.001
"""kN. Less than this, or than a thousandth of the largest force, does not load an anchor."""

GROUP_TENSION = Quantity("N_g", "Tension on the group", unit="kN")
OFFSET_X = Quantity("e_x", "Eccentricity along x", unit="mm")
OFFSET_Y = Quantity("e_y", "Eccentricity along y", unit="mm")
GROUP_SHEAR = Quantity("S", "Shear on the group", unit="kN")
GROUP_TWIST = Quantity("M", "Moment about its centroid", unit="kNmm")


@formula("e_x", unit="mm", source="EN 1992-4, 7.2.2.4")
def shear_offset_x(M: float, S_y: float, S: float) -> float:
    """Eccentricity along x."""
    return abs(M * S_y) / S**2


@formula("e_y", unit="mm", source="EN 1992-4, 7.2.2.4")
def shear_offset_y(M: float, S_x: float, S: float) -> float:
    """Eccentricity along y."""
    return abs(M * S_x) / S**2


class Tension:
    __slots__ = ("forces", "loaded")
    total = GROUP_TENSION

    def __init__(self, forces: list[float]) -> None:
        self.forces = forces
        least = max(LEAST_FORCE, max(forces) / 1000)
        self.loaded: Members = tuple([index for index, force in enumerate(forces) if force > least])

    def on(self, group: AnchorGroup, working: Working) -> tuple[float, float, float]:
        """The force on several anchors, and its eccentricities along x and y."""
        total, (x, y) = resultant([self.forces[index] for index in group.members], group.points)
        because = "From the group's centroid to the resultant of its tensions."
        return (
            working.state(GROUP_TENSION, total, "The sum over its anchors."),
            working.state(OFFSET_X, abs(x - group.centroid[0]), because),
            working.state(OFFSET_Y, abs(y - group.centroid[1]), because),
        )


class Shear(Tension):
    """Pryout treats shears as the other modes treat tensions."""

    __slots__ = ("vectors",)
    total = GROUP_SHEAR

    def __init__(self, forces: list[float], vectors: list[Point]) -> None:
        super().__init__(forces)
        self.vectors = vectors

    def is_opposed(self) -> bool:
        """Whether two loaded anchors' shears point more than 90° apart."""
        for count, one in enumerate(self.loaded):
            x, y = self.vectors[one]
            for other in self.loaded[:count]:
                u, v = self.vectors[other]
                if x * u + y * v < -1e-9 * self.forces[one] * self.forces[other]:
                    return True
        return False

    def on(self, group: AnchorGroup, working: Working) -> tuple[float, float, float]:
        S_x = S_y = M = 0.0
        x_c, y_c = group.centroid
        for index, (x, y) in zip(group.members, group.points, strict=True):
            V_x, V_y = self.vectors[index]
            S_x += V_x
            S_y += V_y
            M = M + (x - x_c) * V_y - (y - y_c) * V_x
        S = working.state(GROUP_SHEAR, hypot(S_x, S_y), "The length of the vector sum over its anchors.")
        working.state(GROUP_TWIST, M, "The sum over its anchors.")
        return S, shear_offset_x.apply(working, M=M, S_y=S_y, S=S), shear_offset_y.apply(working, M=M, S_x=S_x, S=S)


def resultant(forces: list[float], points: list[Point]) -> tuple[float, Point]:
    total = moment_x = moment_y = 0.0
    for force, (x, y) in zip(forces, points, strict=True):
        total += force
        moment_x += force * x
        moment_y += force * y
    return total, (moment_x / total, moment_y / total)
