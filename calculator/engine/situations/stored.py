"""What the register asks of a situation's stored JSON. That of a refused case may be of any shape."""

from collections.abc import Mapping
from typing import Any

from calculator.engine.core.checking import read_case
from calculator.engine.core.display import exact
from calculator.engine.core.lines import Json
from calculator.engine.core.report import Report
from calculator.engine.plate.report import with_rigid_plate
from calculator.engine.situations.inputs import read_situation
from calculator.engine.situations.situation import KEY, Situation


def opened(situation: Situation, values: Mapping[str, Any]) -> Json:
    given, problems = read_situation(situation, values.get(KEY))
    if problems:
        return dict(values)
    rest = {key: value for key, value in values.items() if key != KEY}
    return {situation.names[key]: value for key, value in given.items()} | rest


def loads_in_brief(situation: Situation, values: Mapping[str, Any], report: Report) -> str:
    given, problems = read_situation(situation, values.get(KEY))
    return "" if problems else with_rigid_plate(situation.in_brief(given), report)


def with_choices(situation: Situation, later: Json, issued: Json) -> Json:
    if not (isinstance(later.get(KEY), dict) and isinstance(issued.get(KEY), dict)):
        return later
    return later | {KEY: later[KEY] | {key: issued[KEY][key] for key in situation.choices if key in issued[KEY]}}


def as_drawn(situation: Situation, values: Json, report: Report) -> tuple[Json, str]:
    greatest = report.get("max_spacing")
    case = read_case(values)
    if not (situation.spacing and greatest) or case.problems or greatest == situation.spacing.of(case):
        return values, ""
    return situation.spacing.at(case, greatest).as_json(), f", at its maximum spacing of {exact(greatest)} mm,"
