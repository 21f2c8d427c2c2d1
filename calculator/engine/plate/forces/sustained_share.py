"""Step 1 for a combination of unfactored loads: its working, and the share of its tension that lasts."""

from collections.abc import Callable, Sequence

from calculator.engine.core.formula import Formula, Quantity, formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.inputs.combinations import SOURCE, combined, factors_and_loads, total
from calculator.engine.plate.inputs.fields import COMPONENTS
from calculator.engine.plate.inputs.values import Load

_TIE = 1e-6
"""Anchors within this share of the largest tension are equally loaded."""
_NO_TENSION = 1e-9

WHOLE = Quantity("N_i", "Tension in the most loaded anchor", unit="kN")
LASTING = Quantity("N_i_sus", "Its tension under the lasting part", unit="kN")


@formula("alpha_sus")
def lasting_share(N_i_sus: float, N_i: float) -> float:
    """Sustained share."""
    return min(1, max(0, N_i_sus / N_i))


def _component_formulas(title: str, subscript: str) -> dict[str, Formula]:
    formulas = {}
    for key, field in COMPONENTS.items():
        formulas[key] = combined.named(f"{field.symbol}{subscript}", f"{title} {key}")
        formulas[key].unit = field.unit
        formulas[key].source = "" if subscript else SOURCE
    return formulas


_FACTORED = _component_formulas("Factored", "")
_LASTING_PART = _component_formulas("Lasting part of", "_sus")


def with_share(load: Load, tensions_under: Callable[[Load], Sequence[Sequence[float]]], working: Working) -> Load:
    """The combination with its ``sustained``. Where the plate has two sets of forces, that is the larger of two."""
    if working is not UNLOGGED:
        _show_sums(load, _FACTORED, working, lasting=False)
    if all(term.lasting == term.factor for term in load.terms):
        return load._replace(sustained=working.state(lasting_share, 1.0, "All of this combination lasts."))
    if not any(term.lasting for term in load.terms):
        return load._replace(sustained=working.state(lasting_share, 0.0, "None of this combination lasts."))
    N, Vx, Vy, Mx, My, T = (total(load.terms, key, lasting=True) for key in COMPONENTS)
    sets = zip(tensions_under(load), tensions_under(Load(load.name, N, Vx, Vy, Mx, My, T)), strict=True)
    candidates = [
        (lasting[index] / whole[index], -index, number, whole[index], lasting[index])
        for number, (whole, lasting) in enumerate(sets)
        for index in _most_loaded(whole)
    ]
    if not candidates:
        return load._replace(sustained=working.state(lasting_share, 0.0, "No anchor is in tension."))
    _, negative_index, number, N_i, N_i_sus = max(candidates)
    if working is not UNLOGGED:
        _show_sums(load, _LASTING_PART, working, lasting=True)
        forces = "flexible" if number else "rigid"
        working.state(WHOLE, N_i, f"Anchor {1 - negative_index}, with the {forces} plate's forces.")
        working.state(LASTING, N_i_sus, "Found in the same way, for the lasting part alone.")
    return load._replace(sustained=lasting_share.apply(working, N_i_sus=N_i_sus, N_i=N_i) + 0.0)


def _most_loaded(tensions: Sequence[float]) -> list[int]:
    least = max(_NO_TENSION, max(tensions) * (1 - _TIE))
    return [index for index, tension in enumerate(tensions) if tension >= least]


def _show_sums(load: Load, formulas: dict[str, Formula], working: Working, *, lasting: bool) -> None:
    others = {"W": ", where X is the wind", "E": ", where X is the earthquake"}
    where = "".join(others.get(term.load.action or "", "") for term in load.terms)
    working.heading(1, "Sustained share of the combination" if lasting else f"Combination “{load.name}”{where}")
    # Shear puts no anchor in tension.
    for key in ("N", "Mx", "My") if lasting else COMPONENTS:
        if any(getattr(term.load, key) for term in load.terms):
            formulas[key].apply(working, **factors_and_loads(load.terms, key, lasting=lasting))
