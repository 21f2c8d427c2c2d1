"""A row laid out as a plate's anchors, with the edge at the bottom, the side edge at the right and any top edge."""

from collections.abc import Iterable, Iterator

from calculator.engine.anchor.categories import accept_earthquake
from calculator.engine.core.category import category_in_force
from calculator.engine.core.fields import NO_CATEGORY
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, cos, formula, sin
from calculator.engine.core.mode import LAST_STEP, SHEAR, STEEL, TENSION
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import HEADING, Working
from calculator.engine.families import one_anchor_of
from calculator.engine.families.common.one_anchor import OneAnchor
from calculator.engine.families.common.result import ROW_MODES
from calculator.engine.families.common.scope import Scope
from calculator.engine.plate.design import LoadResult, PlateDesign
from calculator.engine.plate.forces.anchor_forces import equal_forces
from calculator.engine.plate.forces.demand import Shear, Tension
from calculator.engine.plate.inputs.values import Edges, Load, Plate
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.modes import PLATE_MODES
from catalogue.sheet import Sheet

MAX_ANCHORS = 100
LEAST_LOAD = 0.01
"""kN. A plate's modes take a far smaller force for none, and would then give no capacity."""
_NO_PLATE = Plate(0, 0, 0)

SYMBOLS = {
    "bond": "phiN_urcp",
    "cone": "phiN_urcc",
    "splitting": "phiN_ursp",
    "steel_tension": "phiN_us",
    "edge_shear": "phiV_urc",
    "pryout": "phiV_urcp",
    "steel_shear": "phiV_us",
}
"""Of each mode's capacity, in the order of the steps."""
ByMode = dict[str, float]
"""kN per anchor, for each mode that applies."""


@formula("phiN", unit="kN")
def tension_capacity(N_i: float, beta: float) -> float:
    """Capacity per anchor."""
    return N_i / beta


@formula("phiV", unit="kN")
def shear_capacity(V_i: float, beta: float) -> float:
    """Capacity per anchor."""
    return V_i / beta


@formula("V_x", unit="kN")
def shear_along_row(n: float, V_i: float, alpha: float) -> float:
    """Row's shear along the edge."""
    return n * V_i * sin(alpha)


@formula("V_y", unit="kN")
def shear_across_row(n: float, V_i: float, alpha: float) -> float:
    """Row's shear away from the edge."""
    return -n * V_i * cos(alpha)


CAPACITY_TITLES = {mode: f"{ROW_MODES[mode].label} capacity" for mode in SYMBOLS}
_CAPACITIES = {
    mode: (tension_capacity if ROW_MODES[mode].action == TENSION else shear_capacity).named(
        symbol, CAPACITY_TITLES[mode]
    )
    for mode, symbol in SYMBOLS.items()
}
_PER_ANCHOR = {
    TENSION: Quantity("N_i", "Tension on each anchor", unit="kN"),
    SHEAR: Quantity("V_i", "Shear on each anchor", unit="kN"),
}


def accept(scope: Scope) -> Fixing | None:
    """Step 1."""
    if (count := scope.case.anchors or 1) > MAX_ANCHORS:
        limit = f"the limit of {MAX_ANCHORS} for a row by the standard"
        scope.refuse("anchors", f"Anchors in the row: {count:,} are more than {limit}.")
    fixing = _one_anchor(scope.sheet).accept(scope)
    if category_in_force(scope.case, scope.sheet) != NO_CATEGORY:
        accept_earthquake(scope)
    return None if scope.problems else fixing


def _one_anchor(sheet: Sheet) -> OneAnchor:
    one_anchor = one_anchor_of(sheet)
    if one_anchor is None:
        raise ValueError(f"{sheet.title} cannot be checked by the standard. Step 1 should have refused it.")
    return one_anchor


class RowAsPlate:
    """One row's layout and forces. They serve any depth and steel of the anchor."""

    def __init__(self, fixing: Fixing, working: Working, *, dense_reinforcement: bool) -> None:
        n = fixing.anchors
        positions = [((index - n + 1) * fixing.spacing, 0.0) for index in range(n)]
        edges = Edges(bottom=fixing.edge, right=fixing.side_edge, top=fixing.top_edge)
        self.layout = Layout(_NO_PLATE, positions, edges, None)
        self.dense_reinforcement = dense_reinforcement
        working.heading(1, "The row as a group of anchors")
        self.per_anchor = {
            TENSION: _load_to_work_with(TENSION, fixing.tension, working),
            SHEAR: _load_to_work_with(SHEAR, fixing.shear, working),
        }
        shear = {"n": n, "V_i": self.per_anchor[SHEAR], "alpha": fixing.shear_angle}
        # With no edge the direction does not matter, and is not shown.
        log = UNLOGGED if fixing.edge is None and fixing.top_edge is None else working
        V_x, V_y = shear_along_row.apply(log, **shear), shear_across_row.apply(log, **shear)
        self.load = Load("Row", N=n * self.per_anchor[TENSION], Vx=V_x + 0.0, Vy=V_y + 0.0)
        self.forces = equal_forces(n, self.load)

    def capacities(self, fixing: Fixing, working: Working) -> tuple[ByMode, list[str]]:
        """With the names of our own rules that bore on them."""
        checked = self._design(fixing).check_forces(self.load, self.forces, working)
        if working is not UNLOGGED:
            _drop_last_step(working)
        steel = checked.situation.steel
        held = {"steel_tension": steel.N_s}
        working.heading(5, "Capacity per anchor")
        held["steel_shear"] = working.state(_CAPACITIES["steel_shear"], steel.V_R, "The design steel shear capacity.")
        step = 0
        for name in SYMBOLS:
            mode = PLATE_MODES[name]
            if mode.material != STEEL and (beta := checked.utilisation[name]):
                if mode.step != step:
                    step = mode.step
                    working.heading(step, "Capacities per anchor")
                load = {_PER_ANCHOR[mode.action].symbol: self.per_anchor[mode.action]}
                held[name] = _CAPACITIES[name].apply(working, beta=beta, **load)
        findings = [finding for finding in (*checked.findings.values(), checked.edge) if finding]
        return held, list(dict.fromkeys(name for finding in findings for name in finding.safeguards))

    def each_capacity(self, fixing: Fixing, modes: Iterable[str]) -> Iterator[tuple[str, float]]:
        """Of those that apply. Each is worked only when it is asked for."""
        forces = self.forces
        trial = LoadResult(
            design=self._design(fixing),
            load=self.load,
            forces=forces,
            tension=Tension(forces.tensions),
            shear=Shear(forces.shears, forces.shear_vectors),
            utilisation={},
        )
        for name in modes:
            mode = PLATE_MODES[name]
            if mode.check and (beta := mode.check(trial, UNLOGGED)):
                yield name, self.per_anchor[mode.action] / beta

    def _design(self, fixing: Fixing) -> PlateDesign:
        return PlateDesign(
            one_anchor=_one_anchor(fixing.sheet),
            fixing=fixing,
            layout=self.layout,
            dense_reinforcement=self.dense_reinforcement,
        )


def _load_to_work_with(action: str, given: float, working: Working) -> float:
    if given >= LEAST_LOAD:
        return working.state(_PER_ANCHOR[action], given, "The design action.")
    return working.state(_PER_ANCHOR[action], 1.0, "There is none to speak of, so 1 kN serves to find the capacities.")


def _drop_last_step(working: Working) -> None:
    """A row combines tension and shear by a rule of its own."""
    entries = working.entries
    start = next(index for index, (kind, _, step, *_) in enumerate(entries) if kind == HEADING and step == LAST_STEP)
    del entries[start:]
