"""What refuses a plate's unfactored loads, and what its sheet says of them."""

from collections import Counter

from calculator.engine.core.parsing import UnreadableError, quoted
from calculator.engine.core.warnings import some_names, suggests_earthquake
from calculator.engine.families.common.scope import Scope
from calculator.engine.plate.inputs.case import LABELS, PlateCase
from calculator.engine.plate.inputs.combinations import Psi, combinations, factors_needed
from calculator.engine.plate.inputs.fields import MAX_LOADS, PLATE_FIELDS, UNFACTORED

_NEEDED_FOR = {"psi_l": "an imposed load", "psi_c": "imposed load with wind", "psi_e": "imposed load with earthquake"}


def check_unfactored(scope: Scope, case: PlateCase) -> None:
    for name in case.absent_factors:
        scope.refuse(name, f"{PLATE_FIELDS[name].label} is required for {_NEEDED_FOR[name]}.", missing=True)
    if not case.absent_factors and (fault := _fault(case)):
        scope.refuse(UNFACTORED, f"{LABELS[UNFACTORED]}: {fault}")


def _fault(case: PlateCase) -> str:
    unfactored = case.unfactored_loads or ()
    if len({load.support is None for load in unfactored}) > 1:
        stray = next(load for load in unfactored if load.support is None)
        return f"{quoted(stray.name)} names no support, but others do. Only one support's loads are combined."
    try:
        loads = (*(case.loads or ()), *combinations(unfactored, case.psi))
    except UnreadableError as cause:
        return str(cause)
    if len(loads) > MAX_LOADS:
        return f"with the factored load cases, they make more than the limit of {MAX_LOADS:,}."
    name, count = Counter(load.name for load in loads).most_common(1)[0]
    return f"two load cases would be called {quoted(name)}. Rename one of the loads." if count > 1 else ""


def idle_factors(case: PlateCase) -> dict[str, str]:
    needed = factors_needed(case.unfactored_loads or ())
    idle = (name for name in Psi._fields if getattr(case, name) is not None and name not in needed)
    return {name: f"Not used: it is only for {_NEEDED_FOR[name]}, among the unfactored loads." for name in idle}


def cautions(case: PlateCase) -> list[str]:
    """A G or a Q loses its name in a combination, so no other caution would find these."""
    loads = case.unfactored_loads or ()
    found = []
    if doubtful := [load.name for load in loads if load.action in ("G", "Q") and suggests_earthquake(load.name)]:
        found.append(f"Named for an earthquake, but combined as G or Q: {some_names(doubtful)}.")
    if loads and not any(load.action == "G" for load in loads):
        found.append("The unfactored loads have no permanent load, G, so their combinations have none.")
    return found
