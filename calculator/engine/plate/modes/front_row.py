"""The anchors nearest an edge, and the shear that they are taken to carry towards it (EN 1992-4, 6.2.2.2)."""

from itertools import pairwise

from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.on_site import FACING
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.forces.demand import LEAST_FORCE
from calculator.engine.plate.geometry import SAME
from calculator.engine.plate.inputs.values import Load, Point
from calculator.engine.plate.layout import Layout

_CLAUSE = "EN 1992-4, 6.2.2.2"
OPPOSED = 1.25
TOWARDS_EDGE = Quantity("V_p", "The plate's shear towards the edge", unit="kN", source=_CLAUSE)
OPPOSED_SHEARS = Quantity("k_opp", "Opposed shears along the edge", safeguard="opposed_shear")


@formula("p_i", unit="kN", source=_CLAUSE)
def front_share(p_0: float, V_p: float, m: float, n: float) -> float:
    """Shear towards the edge."""
    return p_0 + V_p * (1 / m - 1 / n)


@formula("p_i", unit="kN", source=_CLAUSE)
def front_share_off_centre(
    p_0: float, V_p: float, m: float, n: float, t_n: float, t_m: float, t_i: float, J_t: float
) -> float:
    """Shear towards the edge."""
    return p_0 + V_p * (1 / m - 1 / n) + V_p * (t_n - t_m) * (t_i - t_m) / J_t


class FrontRow:
    """Its anchors are in order along the edge, and a span is a run of them."""

    __slots__ = ("axis", "c_1", "coordinates", "ends", "members", "n", "sense", "side", "spans", "t_n")

    def __init__(self, layout: Layout, side: str, *, c_1: float, d: float) -> None:
        self.side = side
        self.c_1 = c_1
        axis, sense = FACING[side]
        self.axis = axis
        self.sense = sense
        nearest = max([sense * point[axis] for point in layout.positions])
        row = [
            (point[1 - axis], index)
            for index, point in enumerate(layout.positions)
            if sense * point[axis] >= nearest - d - SAME
        ]
        row.sort()
        self.coordinates = [coordinate for coordinate, _ in row]
        """Of its anchors, along the edge."""
        self.members = [index for _, index in row]
        self.n = len(layout.positions)
        self.t_n = layout.whole.centroid[1 - axis]
        self.ends = layout.concrete.ends(1 - axis)
        """Where the edges at right angles cut this one."""
        m = len(row)
        gaps = [i for i in range(1, m) if self.coordinates[i] - self.coordinates[i - 1] >= 3 * c_1 - SAME]
        self.spans = list(pairwise([0, *gaps, m]))
        """The runs that break out together: anchors three edge distances apart do not."""

    def shears(self, load: Load, vectors: list[Point], working: Working) -> tuple[list[float], list[float], bool]:
        """Each anchor's shear towards the edge and along it, and whether some push at it while others pull away."""
        towards = [self.sense * vectors[index][self.axis] for index in self.members]
        along = [vectors[index][1 - self.axis] for index in self.members]
        V_p = self.sense * (load.Vy if self.axis else load.Vx)
        if V_p > 0:
            working.state(TOWARDS_EDGE, V_p, "The front row takes it all.")
            towards = self._with_all_of(V_p, towards, working)
        opposed = max(towards) > LEAST_FORCE and min(towards) < -LEAST_FORCE
        factor = working.state(OPPOSED_SHEARS, OPPOSED, "It raises each shear towards the edge.") if opposed else 1
        return [factor * p if p > 0 else 0.0 for p in towards], along, opposed

    def _with_all_of(self, V_p: float, towards: list[float], working: Working) -> list[float]:
        m = len(self.members)
        n = self.n
        t_n = self.t_n
        t_m = sum(self.coordinates) / m
        J_t = sum([(t - t_m) ** 2 for t in self.coordinates])
        is_centred = J_t < SAME or abs(t_n - t_m) < SAME
        shares = []
        for index, p_0, t_i in zip(self.members, towards, self.coordinates, strict=True):
            share = front_share if is_centred else front_share_off_centre
            if working is not UNLOGGED:
                share = share.named(f"p_{index + 1}", f"{share.title}, anchor {index + 1}")
            if is_centred:
                shares.append(share.apply(working, p_0=p_0, V_p=V_p, m=m, n=n))
            else:
                shares.append(share.apply(working, p_0=p_0, V_p=V_p, m=m, n=n, t_n=t_n, t_m=t_m, t_i=t_i, J_t=J_t))
        return shares
