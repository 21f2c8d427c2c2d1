"""The rows of a reactions preview, and of one plate's verdicts at many supports."""

from itertools import islice
from typing import cast

from calculator.engine import (
    FAIL,
    PSI_KEYS,
    REFUSED,
    UNFACTORED,
    UNFACTORED_OPTIONS,
    Json,
    PlateResult,
    load_case_cautions,
    quoted,
    shown_verdict,
)
from calculator.exchange.services.file_checks import CheckedCase
from calculator.exchange.services.reactions import ReactionsUpload, uplift_counts
from calculator.files.grid import some
from calculator.files.reactions import PlateLoads

MAX_PREVIEWED = 300
_RANKS = {FAIL: 0, REFUSED: 1}
OF_THE_LOADS = ("loads", UNFACTORED, *PSI_KEYS, "seismic_category")
"""Refusals under these fields turn on the load cases, and so are told support by support."""


def preview_rows(source: ReactionsUpload, loads: PlateLoads | None) -> Json:
    """``loads`` is None until the units and the axis are known."""
    file = source.file
    choices = source.choices
    by_support = loads.by_support if loads else {}
    lifted = uplift_counts(loads) if loads else {}
    combinations = file.combinations
    envelopes = {row.case for row in file.rows if row.is_envelope}
    supports = set(choices["supports"])
    cases = set(choices["cases"])
    earthquakes = set(choices["earthquakes"])
    every_load = ({"support": support, **load} for support, listed in by_support.items() for load in listed)
    turns = loads.turns if loads else {}
    support_rows: list[Json] = [
        {
            "index": index,
            "name": name,
            "is_chosen": index in supports,
            "turn": str(turns.get(name, "")),
            **_uplift(by_support.get(name, [])),
        }
        for index, name in enumerate(file.supports)
    ]
    return {
        "supports": sorted(support_rows, key=lambda row: -(row["uplift"] or 0)),
        "cases": [
            {
                "name": name,
                "is_chosen": index in cases,
                "is_earthquake": index in earthquakes,
                "action": choices["actions"][index] if choices["actions"] else "",
                "is_combination": name in combinations,
                "is_envelope": name in envelopes,
                "lifts": lifted.get(name, 0),
            }
            for index, name in enumerate(file.cases)
        ],
        "can_combine": source.can_combine,
        "has_combinations": bool(combinations),
        "actions": UNFACTORED_OPTIONS["action"].choices,
        "load_rows": list(islice(every_load, MAX_PREVIEWED)),
        "load_count": sum(map(len, by_support.values())),
    }


def verdict_row(checked: CheckedCase, loads: PlateLoads) -> Json:
    support = checked.support or ""
    result = cast(PlateResult, checked.result)
    return {
        "name": support,
        "verdict": shown_verdict(result),
        "peak": result.peak_utilisation,
        "load": result.governing_load,
        "mode": result.governing_label,
        "failing": sum(load.peak > 1 for load in result.loads),
        "problems": [problem.message for problem in result.problems if problem.field in (*OF_THE_LOADS, "standoff")],
        "needs_category": any(problem.field == "seismic_category" for problem in result.problems),
        "cautions": load_case_cautions(result),
        "labels": [warning.label for warning in result.case.kind.warnings(result)],
        **_uplift(
            [load.as_json() for load in result.case.load_cases]
            if loads.key == UNFACTORED
            else loads.by_support[support]
        ),
    }


def worst_first(rows: list[Json]) -> list[Json]:
    """Failures by their utilisation, then refusals, then the rest by theirs."""
    return sorted(rows, key=lambda row: (_RANKS.get(row.get("verdict", ""), len(_RANKS)), -(row.get("peak") or 0)))


def _uplift(loads: list[Json]) -> Json:
    lifting = sorted((load for load in loads if load["N"] > 0), key=lambda load: -load["N"])
    return {
        "count": len(loads),
        "uplift": lifting[0]["N"] if lifting else None,
        "uplift_cases": some((quoted(load["name"]) for load in lifting), 3),
    }
