"""What a plate's numbers come to: its bars, checkpoints and interaction diagram. It works from a report's JSON."""

from collections.abc import Mapping, Sequence

from calculator.engine.anchor.limits import first_checkpoint
from calculator.engine.core.display import ratio
from calculator.engine.core.lines import Json
from calculator.engine.core.mode import LAST_STEP, SHEAR, SIX_STEPS, TENSION, Mode, Step
from calculator.engine.core.report import (
    NO_LOAD,
    NO_LOAD_NOTE,
    NOT_COVERED,
    NOTHING_TO_COMPARE,
    REPORT_VERSION,
    Bar,
    Checkpoint,
    Findings,
    Headline,
    Interaction,
    Limit,
    all_bars,
    bar,
    judged,
    reported_modes,
    reported_steps,
)
from calculator.engine.plate.by_mode import governing_load, mode_checks
from calculator.engine.plate.inputs.fields import COMPONENTS
from calculator.engine.plate.modes import NEED_SECTION, OF_PLATE, PLATE_MODES, combined, in_concrete

RIGID = "The plate is taken as rigid and is not itself checked."
REAL_ONE = "A real one can put far more on its anchors."
_WITH_PLATE = (*SIX_STEPS[:-1], Step(LAST_STEP, "Combined loading, and the plate"))


def findings(report: Json, steel: Limit | None) -> Findings:
    """``steel`` is None in a refusal."""
    has_section = report["has_section"]
    modes = {name: mode for name, mode in PLATE_MODES.items() if _is_shown(report, name)}
    labels = {mode.action: mode.action.capitalize() for mode in modes.values()}
    if OF_PLATE in labels and not has_section:
        # A bar called "Plate" would say that the plate had been checked.
        labels[OF_PLATE] = modes["bearing"].label
    steps = _WITH_PLATE if has_section else SIX_STEPS
    found = Findings(
        report_version=REPORT_VERSION,
        shown_verdict=report["verdict"],
        modes=reported_modes(modes),
        bars=[bar(label) for label in labels.values()],
        checks=[],
        steps=reported_steps(steps, lambda number: NOT_COVERED),
        headline=None,
        answer="",
        is_developed=False,
        verdict_note="",
        assumption="",
        interaction=None,
        drawing="plate",
    )
    if steel is None:
        return found

    if _is_loaded(report):
        found["headline"] = _headline(report)
    else:
        found["shown_verdict"] = NO_LOAD
        found["verdict_note"] = NO_LOAD_NOTE
    bars = [
        _worst(report, label, [mode for mode in modes.values() if mode.action == action])
        for action, label in labels.items()
    ]
    found["bars"] = bars
    found["checks"] = mode_checks(report, modes.values())
    found["steps"] = reported_steps(steps, lambda number: _checkpoint(report, number, modes, bars))
    found["assumption"] = "" if has_section else f"{RIGID} {REAL_ONE}"
    found["interaction"] = _interaction(report, steel)
    return found


def steel_limit(*, power: int, tension: float, shear: float) -> Limit:
    """With the utilisations of the worst anchor."""
    return Limit(
        label="Steel", tension_capacity=1, shear_capacity=1, max_sum=None, power=power, tension=tension, shear=shear
    )


def worst_load(report: Json, mode: str) -> Json:
    return max(report["loads"], key=lambda load: load["utilisation"][mode])


def _is_shown(report: Json, mode: str) -> bool:
    """A report of release 0.1.0 has none of the plate's own modes."""
    if mode in NEED_SECTION and not report["has_section"]:
        return False
    if mode == "bearing" and any(load["utilisation"].get(mode) is None for load in report["loads"]):
        return False
    return mode in report["mode_labels"]


def _is_loaded(report: Json) -> bool:
    return bool(report["peak_utilisation"]) or any(load[key] for load in report["applied_loads"] for key in COMPONENTS)


def _worst(report: Json, label: str, modes: Sequence[Mode]) -> Bar:
    """The largest utilisation of these modes under any load case."""
    value = 0.0
    detail = "No such load"
    for mode in modes:
        load = governing_load(report, mode.name)
        if load and (used := load["utilisation"][mode.name]) > value:
            value = used
            detail = f"{report['mode_labels'][mode.name]}, {load['name']}"
    return bar(label, value, detail=detail, is_loaded=_is_loaded(report))


def _headline(report: Json) -> Headline:
    governing = report["governing"]
    load = next(load for load in report["loads"] if load["name"] == governing["load"])
    own = load["utilisation"][governing["mode"]]
    return Headline(share=own if own > 1 else report["peak_utilisation"], combined=None)


def _checkpoint(report: Json, step: int, modes: Mapping[str, Mode], bars: list[Bar]) -> Checkpoint:
    of_step = [mode for mode in modes.values() if mode.step == step]
    if step == 1 and not of_step:
        return first_checkpoint(report)
    if not _is_loaded(report):
        return NOTHING_TO_COMPARE
    if step == LAST_STEP:
        return all_bars(report["verdict"], bars)
    return judged(_worst(report, "Largest utilisation", of_step))


def _interaction(report: Json, steel: Limit) -> Interaction:
    """Concrete and steel have limits of their own, so the axes are utilisations and each has its worst load case."""
    for_concrete = worst_load(report, "concrete_combined")
    for_steel = worst_load(report, "steel_combined")
    used = for_concrete["utilisation"]
    is_earthquake = any(load["seismic"] for load in report["applied_loads"] if load["name"] == for_concrete["name"])
    concrete = Limit(
        label="Concrete",
        tension_capacity=1,
        shear_capacity=1,
        max_sum=None if is_earthquake else combined.MAX_SUM,
        power=1 if is_earthquake else combined.POWER,
        tension=max(in_concrete(used, TENSION).values()),
        shear=max(in_concrete(used, SHEAR).values()),
    )
    return Interaction(
        tension_axis="Tension utilisation",
        shear_axis="Shear utilisation",
        description=f"The concrete is at {ratio(used['concrete_combined'])} of its combined limit "
        f"under “{for_concrete['name']}”, and the steel at {ratio(for_steel['utilisation']['steel_combined'])} "
        f"under “{for_steel['name']}”.",
        limits=[concrete, steel],
    )
