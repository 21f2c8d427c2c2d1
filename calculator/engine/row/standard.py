"""A row by EN 1992-4 (AS 5216), alone or beside its data sheet. See docs/method-standard.md."""

from dataclasses import dataclass

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import FORMULA, HEADING, Entry, Working
from calculator.engine.families import family_of
from calculator.engine.families.common import verdict
from calculator.engine.families.common.case import RowCase
from calculator.engine.families.common.result import ROW_MODES, Capacities, RowResult, Utilisation
from calculator.engine.families.common.scope import Scope
from calculator.engine.row.as_plate import CAPACITY_TITLES, SYMBOLS, ByMode, RowAsPlate, accept

STATIC_LIMIT = 1.2
EARTHQUAKE_LIMIT = 1.0
"""Of the sum of the utilisations in tension and in shear."""


@formula("R_lower", unit="kN")
def lower_capacity(R_sheet: float, R_standard: float) -> float:
    """Lower capacity."""
    return min(R_sheet, R_standard)


@formula("phiN_urc", unit="kN", source="Checkpoint 2")
def least_with_splitting(phiN_urcp: float, phiN_urcc: float, phiN_ursp: float) -> float:
    """Design concrete tensile capacity."""
    return min(phiN_urcp, phiN_urcc, phiN_ursp)


@formula("U_s", source="EN 1992-4, 7.2.3")
def steel_combined(N_star: float, phiN_us: float, V_star: float, phiV_us: float) -> float:
    """Combined utilisation of the steel."""
    return (N_star / phiN_us) ** 2 + (V_star / phiV_us) ** 2


_LOWER = {mode: lower_capacity.named(symbol, CAPACITY_TITLES[mode]) for mode, symbol in SYMBOLS.items()}
_OF_ONE_METHOD = {mode: Quantity(symbol, CAPACITY_TITLES[mode], unit="kN") for mode, symbol in SYMBOLS.items()}
_OF_A_VERDICT = (
    verdict.least_in_tension,
    verdict.least_in_shear,
    verdict.least_in_shear_without_edge,
    verdict.tension_ratio,
    verdict.shear_ratio,
    verdict.combined_ratio,
)


@dataclass(slots=True)
class LowerResult(RowResult):
    by_sheet: RowResult | None = None
    """The data sheet's own result, which bounds this one."""


def check_by_standard(scope: Scope) -> RowResult:
    fixing = accept(scope)
    if fixing is None:
        return RowResult(scope.case, scope.sheet, scope.working, scope.problems)
    held, safeguards = _by_standard(fixing, scope.case, scope.working)
    capacities, used = _judge(fixing, held, scope.working)
    return RowResult(scope.case, scope.sheet, scope.working, [], fixing, capacities, used, safeguards)


def check_lower(scope: Scope) -> RowResult:
    """It refuses what either method refuses."""
    case = scope.case
    sheet_scope = Scope(case, scope.sheet, scope.size, Working())
    by_sheet = family_of(scope.sheet).check(sheet_scope)
    for problem in by_sheet.problems:
        scope.refuse(problem.field, problem.message, missing=problem.missing)
    fixing = accept(scope)
    working = scope.working
    if fixing is None or by_sheet.capacities is None:
        return RowResult(case, scope.sheet, by_sheet.working if by_sheet.problems else working, scope.problems)

    by_standard = Working()
    held, safeguards = _by_standard(fixing, case, by_standard)
    working.entries += _retitled(by_sheet.working, "By the data sheet", from_step=2)
    working.entries += _retitled(by_standard, "By the standard", from_step=1)
    capacities, used = _judge(fixing, _lower_of(by_sheet.capacities, held, working), working)
    safeguards = [*by_sheet.safeguards, *safeguards]
    return LowerResult(case, scope.sheet, working, [], fixing, capacities, used, safeguards, by_sheet=by_sheet)


def _by_standard(fixing: Fixing, case: RowCase, working: Working) -> tuple[ByMode, list[str]]:
    return RowAsPlate(fixing, working, dense_reinforcement=bool(case.dense_reinforcement)).capacities(fixing, working)


def _retitled(working: Working, method: str, *, from_step: int) -> list[Entry]:
    """One method's working under its name, without the verdict that it would come to alone."""
    entries = []
    step = 1
    for entry in working.entries:
        kind, subject, value, *rest = entry
        if kind == HEADING:
            step = value
            entry = (kind, f"{method}: {subject[:1].lower()}{subject[1:]}" if subject else method, value, *rest)
        if step >= from_step and not (kind == FORMULA and subject in _OF_A_VERDICT):
            entries.append(entry)
    return entries


def _lower_of(by_sheet: Capacities, by_standard: ByMode, working: Working) -> ByMode:
    held = {}
    step = 0
    for mode in SYMBOLS:
        of_sheet = getattr(by_sheet, mode)
        of_standard = by_standard.get(mode)
        if ROW_MODES[mode].step != step:
            step = ROW_MODES[mode].step
            working.heading(step, "The lower of the two")
        if of_sheet is not None and of_standard is not None:
            held[mode] = _LOWER[mode].apply(working, R_sheet=of_sheet, R_standard=of_standard)
        elif of_sheet is not None:
            held[mode] = working.state(_OF_ONE_METHOD[mode], of_sheet, "Only the data sheet limits it.")
        elif of_standard is not None:
            held[mode] = working.state(_OF_ONE_METHOD[mode], of_standard, "Only the standard limits it.")
    return held


def _judge(fixing: Fixing, held: ByMode, working: Working) -> tuple[Capacities, Utilisation]:
    bond, cone, splitting = held["bond"], held["cone"], held.get("splitting")
    N_s, V_s = held["steel_tension"], held["steel_shear"]
    working.heading(2, "The least in the concrete")
    if splitting is None:
        concrete = verdict.lesser_of_bond_and_cone.apply(working, phiN_urcp=bond, phiN_urcc=cone)
    else:
        concrete = least_with_splitting.apply(working, phiN_urcp=bond, phiN_urcc=cone, phiN_ursp=splitting)
    working.heading(3, "The least in tension")
    tension, tension_used = verdict.check_tension(fixing, working, concrete=concrete, steel=N_s)
    working.heading(5, "The least in shear")
    edge = held.get("edge_shear")
    shear, shear_used = verdict.check_shear(fixing, working, edge=edge, pryout=held["pryout"], steel=V_s)
    limit = EARTHQUAKE_LIMIT if fixing.for_earthquake else STATIC_LIMIT
    used = verdict.check_combined(working, tension=tension_used, shear=shear_used, limit=limit)
    used.steel_combined = steel_combined.apply(
        working, N_star=fixing.tension, phiN_us=N_s, V_star=fixing.shear, phiV_us=V_s
    )
    capacities = Capacities(
        bond=bond,
        cone=cone,
        splitting=splitting,
        concrete_tension=concrete,
        steel_tension=N_s,
        tension=tension,
        edge_shear=edge,
        pryout=held["pryout"],
        steel_shear=V_s,
        shear=shear,
    )
    return capacities, used
