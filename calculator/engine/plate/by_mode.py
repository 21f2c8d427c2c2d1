"""Each mode of a plate under the load case that uses it most: its working, and its line in page one's table."""

from collections.abc import Iterable, Mapping
from math import isclose
from typing import NamedTuple

from calculator.engine.core.display import ratio, shortened
from calculator.engine.core.lines import Json
from calculator.engine.core.mode import COMBINED, CONCRETE, SHEAR, TENSION, Mode
from calculator.engine.core.report import ModeCheck, mode_check
from calculator.engine.core.working import HEADING, Entry, Working
from calculator.engine.plate.design import LoadResult, PlateDesign, modes_in_order
from calculator.engine.plate.inputs.values import Load
from calculator.engine.plate.modes import in_concrete

_NAME_LENGTH = 60
"""Of a load case in a heading. The table of load cases has it whole."""


class _Ratio(NamedTuple):
    """The line of working that divides a mode's demand by its capacity."""

    symbol: str
    demand: str
    unit: str = "kN"


_RATIOS = {
    "steel_tension": _Ratio("beta_Ns", "N_i"),
    "bond": _Ratio("beta_p", "N_g"),
    "cone": _Ratio("beta_c", "N_g"),
    "splitting": _Ratio("beta_sp", "N_g"),
    "steel_shear": _Ratio("beta_Vs", "V_i"),
    "pryout": _Ratio("beta_cp", "S"),
    "edge_shear": _Ratio("beta_e", "V"),
    "bearing": _Ratio("beta_b", "C"),
    "plate_bending": _Ratio("beta_p", "M_star", "kNmm/mm"),
    "hole_bearing": _Ratio("beta_h", "V_i"),
    "weld": _Ratio("beta_w", "V_star", "kN/mm"),
}


def governing_load(report: Json, mode: str) -> Json | None:
    """None if the mode applies under no load case. Of equals, the one that governs the plate, or else the first."""
    loads = [load for load in report["loads"] if load["utilisation"].get(mode) is not None]
    if not loads:
        return None
    largest = max(load["utilisation"][mode] for load in loads)
    equals = [load for load in loads if _is_same(load["utilisation"][mode], largest)]
    return next((load for load in equals if load["name"] == report["governing"]["load"]), equals[0])


def _is_same(used: float, largest: float) -> bool:
    """Mirrored load cases differ in their last bits."""
    return isclose(used, largest) and ratio(used) == ratio(largest)


def mode_checks(report: Json, modes: Iterable[Mode]) -> list[ModeCheck]:
    checks = []
    for mode in modes:
        if (load := governing_load(report, mode.name)) is None:
            continue
        used = load["utilisation"][mode.name]
        demand, capacity = (used, 1) if mode.action == COMBINED else _as_worked(report, mode, load)
        unit = _RATIOS[mode.name].unit if mode.name in _RATIOS else ""
        checks.append(mode_check(mode, used, demand=demand, capacity=capacity, unit=unit, load=load["name"]))
    return checks


def _as_worked(report: Json, mode: Mode, load: Json) -> tuple[float | None, float | None]:
    """The demand and the capacity. A report of release 0.1.0 holds them only for the load case that governs it."""
    used = load["utilisation"][mode.name]
    is_worked = "working_by_mode" in report or load["name"] == report["governing"]["load"]
    if is_worked and (wanted := _RATIOS.get(mode.name)):
        sections = report["working_by_mode" if "working_by_mode" in report else "working"]
        for line in (line for section in sections if section["step"] == mode.step for line in section["lines"]):
            if line["symbol"] == wanted.symbol and line["kind"] == "formula":
                others = dict(line["values"])
                demand = abs(others.pop(wanted.demand))
                if len(others) == 1:
                    return demand, *others.values()
                # The capacity is the product of the rest.
                return demand, demand / used if used else None
    return None if used else 0, None


def working_by_mode(
    design: PlateDesign, limits: Working, governing: Mapping[str, LoadResult], *, worst: str
) -> Working:
    """``governing`` has the load case of each mode that applies, and ``worst`` is the mode that governs the plate."""
    cases = {checked.load.name: checked for checked in governing.values()}
    working = Working()
    working.entries += limits.entries
    for index, checked in enumerate(cases.values()):
        design.log_forces(checked.load, working, with_springs=index == 0)

    # One anchor's resistances differ between load cases only by earthquake and by the sustained share.
    modes = [mode for mode in modes_in_order() if mode.name in governing]
    alike: dict[int, Load] = {}
    for load in (governing[mode.name].load for mode in modes if mode.material == CONCRETE):
        alike.setdefault(id(design.under(load)), load)
    for load in alike.values():
        part = Working()
        design.log_one_anchor(load, part)
        working.entries += _under(load.name, part) if len(alike) > 1 else part.entries

    terms = _combined_terms(governing[worst]) if worst == "concrete_combined" else []
    for mode in modes:
        cases_and_reasons = [(governing[mode.name], "")]
        if mode.name in terms and governing[mode.name] is not governing[worst]:
            cases_and_reasons.append((governing[worst], ", for the combined check"))
        for checked, reason in cases_and_reasons:
            part = Working()
            design.log_mode(checked, mode, part)
            working.entries += _under(checked.load.name, part, reason)
    return working


def _combined_terms(checked: LoadResult) -> list[str]:
    """The two modes that the concrete's combined check adds. Where it governs, both must be worked under its load."""
    in_each_action = (in_concrete(checked.utilisation, action) for action in (TENSION, SHEAR))
    return [max(used, key=used.__getitem__) for used in in_each_action if any(used.values())]


def _under(name: str, part: Working, reason: str = "") -> list[Entry]:
    """With the load case named in each heading."""
    suffix = f", under “{shortened(name, _NAME_LENGTH)}”{reason}"
    return [(HEADING, entry[1] + suffix, *entry[2:]) if entry[0] == HEADING else entry for entry in part.entries]
