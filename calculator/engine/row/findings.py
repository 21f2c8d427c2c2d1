"""What a row's numbers come to: its bars, checkpoints and interaction diagram. It works from a report's JSON."""

from calculator.engine.anchor.limits import first_checkpoint
from calculator.engine.core.display import figures, kilonewtons
from calculator.engine.core.lines import Json
from calculator.engine.core.mode import LAST_STEP, SHEAR, SIX_STEPS, TENSION, Mode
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
    ModeCheck,
    all_bars,
    bar,
    judged,
    mode_check,
    reported_modes,
    reported_steps,
)
from calculator.engine.core.result import FAIL, REFUSED
from calculator.engine.families.common.family import Answer, Family
from calculator.engine.families.common.result import ROW_MODES, STANDARD_ONLY


def findings(report: Json, family: Family | None) -> Findings:
    steps = family.steps if family else SIX_STEPS
    by_standard = "steel_combined" in (report["utilisation"] or {})
    modes = {name: mode for name, mode in ROW_MODES.items() if by_standard or name not in STANDARD_ONLY}
    found = Findings(
        report_version=REPORT_VERSION,
        shown_verdict=report["verdict"],
        modes=reported_modes(modes),
        bars=[bar("Tension"), bar("Shear"), bar("Combined")],
        checks=[],
        steps=reported_steps(steps, lambda number: NOT_COVERED),
        headline=None,
        answer="",
        is_developed=False,
        verdict_note="",
        assumption="",
        interaction=None,
        drawing=family.drawing if family else "row",
    )
    if report["verdict"] == REFUSED:
        return found

    answer = family.answer(report) if family and family.answer else None
    if _is_loaded(report):
        found["headline"] = _headline(report)
    elif answer and answer.achieved:
        found["verdict_note"] = f"{answer.achieved}."
    else:
        found["shown_verdict"] = NO_LOAD
        found["verdict_note"] = NO_LOAD_NOTE
    found["answer"] = answer.text if answer else ""
    found["is_developed"] = bool(family and family.develops_bars and answer and answer.achieved)
    found["bars"] = _bars(report)
    found["checks"] = _checks(report)
    found["steps"] = reported_steps(steps, lambda number: _checkpoint(report, number, answer))
    found["interaction"] = _interaction(report)
    return found


def _is_loaded(report: Json) -> bool:
    return bool(report["fixing"]["tension"] or report["fixing"]["shear"] or report["peak_utilisation"])


def _other_modes(report: Json) -> list[Mode]:
    """The modes that were added with a check of their own, where they apply to this case."""
    return [mode for mode in ROW_MODES.values() if mode.check and mode.name in report["utilisation"]]


def _bars(report: Json) -> list[Bar]:
    bars = [_action_bar(report, TENSION)]
    if report["capacities"]["shear"] is not None:
        bars += [_action_bar(report, SHEAR), _combined_bar(report)]
    if "steel_combined" in report["utilisation"]:
        used = report["utilisation"]["steel_combined"]
        bars.append(bar("Steel", used, detail="Tension with shear", is_loaded=_is_loaded(report)))
    return bars + [_mode_bar(report, mode) for mode in _other_modes(report)]


def _checks(report: Json) -> list[ModeCheck]:
    capacities = report["capacities"]
    used = report["utilisation"]
    checks = []
    for name, mode in ROW_MODES.items():
        capacity = capacities.get(name)
        if name == "concrete_tension" and capacity in map(capacities.get, ("bond", "cone", "splitting")):
            continue
        if capacity is not None:
            demand = report["fixing"][mode.action]
            checks.append(mode_check(mode, demand / capacity, demand=demand, capacity=capacity, unit="kN"))
        elif mode.check and name in used:
            checks.append(mode_check(mode, used[name], demand=None, capacity=None))
        elif name in used and capacities["shear"] is not None:
            limit = report["combined_limit"] if name == "combined" else 1
            checks.append(mode_check(mode, used[name] / limit, demand=used[name], capacity=limit))
    return checks


def _action_bar(report: Json, action: str) -> Bar:
    weakest = ROW_MODES[report[f"{action}_mode"]]
    # A derived load has more digits than anyone would type.
    load = round(report["fixing"][action], 3) or report["fixing"][action]
    detail = f"{load:g} of {kilonewtons(report['capacities'][action])} kN, {weakest.label.lower()}"
    return bar(action.title(), report["utilisation"][action], detail=detail, is_loaded=_is_loaded(report))


def _combined_bar(report: Json) -> Bar:
    used = report["utilisation"]["combined"]
    limit = report["combined_limit"]
    return bar("Combined", used, limit=limit, detail="Tension plus shear", is_loaded=_is_loaded(report))


def _mode_bar(report: Json, mode: Mode) -> Bar:
    return bar(mode.label, report["utilisation"][mode.name], is_loaded=_is_loaded(report))


def _headline(report: Json) -> Headline:
    peak = report["peak_utilisation"]
    alone = max(used for name, used in report["utilisation"].items() if name not in ("combined", "steel_combined"))
    is_the_sum = peak > alone and peak != report["utilisation"].get("steel_combined")
    sum_is_largest = is_the_sum and report["combined_limit"] != 1
    return Headline(share=alone if alone > 1 else peak, combined=_combined_bar(report) if sum_is_largest else None)


def _checkpoint(report: Json, step: int, answer: Answer | None) -> Checkpoint:
    if step == LAST_STEP:
        return _last_checkpoint(report, answer)
    own = _familys_checkpoint(report, step, answer)
    others = [_mode_bar(report, mode) for mode in _other_modes(report) if mode.step == step]
    if not others or not _is_loaded(report):
        return own
    added = judged(*others)
    return Checkpoint(
        outcome=FAIL if own["outcome"] == FAIL else added["outcome"], text=f"{own['text']} {added['text']}"
    )


def _last_checkpoint(report: Json, answer: Answer | None) -> Checkpoint:
    if _is_loaded(report):
        return all_bars(report["verdict"], _bars(report))
    if answer and answer.achieved:
        return Checkpoint(outcome=report["verdict"], text=f"{answer.achieved}, which needs no load.")
    return NOTHING_TO_COMPARE


def _familys_checkpoint(report: Json, step: int, answer: Answer | None) -> Checkpoint:
    capacities = report["capacities"]
    if answer and step == answer.step:
        return Checkpoint(outcome="", text=answer.text)
    if step == 1:
        return first_checkpoint(report)
    if step == 2:
        held = kilonewtons(capacities["concrete_tension"])
        return Checkpoint(outcome="", text=f"The concrete holds {held} kN per anchor in tension.")
    if step == 4:
        edge_shear = capacities["edge_shear"]
        edge = "does not apply" if edge_shear is None else f"is {kilonewtons(edge_shear)} kN"
        pryout = kilonewtons(capacities["pryout"])
        return Checkpoint(outcome="", text=f"Per anchor, edge shear {edge} and pryout is {pryout} kN.")
    if not _is_loaded(report):
        return NOTHING_TO_COMPARE
    return judged(_action_bar(report, TENSION if step == 3 else SHEAR))


def _interaction(report: Json) -> Interaction | None:
    """A product with no data for shear has none."""
    capacities = report["capacities"]
    fixing = report["fixing"]
    used = report["utilisation"]
    if capacities["shear"] is None:
        return None
    largest = max(used["tension"], used["shear"], used.get("steel_combined", 0))
    is_inside = largest <= 1 and used["combined"] <= report["combined_limit"]
    limit = Limit(
        label="",
        tension_capacity=capacities["tension"],
        shear_capacity=capacities["shear"],
        max_sum=report["combined_limit"],
        power=None,
        tension=fixing["tension"],
        shear=fixing["shear"],
    )
    return Interaction(
        tension_axis="Tension N* (kN)",
        shear_axis="Shear V* (kN)",
        description=f"The load, {figures(fixing['tension'])} kN tension with {figures(fixing['shear'])} kN shear, lies "
        f"{'inside' if is_inside else 'outside'} the limit, which runs from {kilonewtons(capacities['tension'])} kN "
        f"in tension alone to {kilonewtons(capacities['shear'])} kN in shear alone.",
        limits=[limit, *_steel_limit(report)],
    )


def _steel_limit(report: Json) -> list[Limit]:
    """Drawn only where it cuts a corner off the other limit."""
    if "steel_combined" not in report["utilisation"]:
        return []
    held = report["capacities"]
    n, v = held["tension"] / held["steel_tension"], held["shear"] / held["steel_shear"]
    spare = report["combined_limit"] - 1
    if max(n**2 + (spare * v) ** 2, (spare * n) ** 2 + v**2) <= 1:
        return []
    limit = Limit(
        label="Steel",
        tension_capacity=held["steel_tension"],
        shear_capacity=held["steel_shear"],
        max_sum=None,
        power=2,
        tension=report["fixing"]["tension"],
        shear=report["fixing"]["shear"],
    )
    return [limit]
