"""Step 1's words where they name the data's source: a firm's product has an assessment, and no data sheet."""

from calculator.engine.core.case import Case, Problem
from calculator.engine.core.display import figures, listed
from calculator.engine.core.lines import Json
from calculator.engine.core.products import size_problems
from calculator.engine.core.report import Checkpoint, within_limits
from catalogue.sheet import Sheet


def first_checkpoint(report: Json) -> Checkpoint:
    fixing = report["fixing"]
    if "bond_strength" in fixing:
        limits = "the limits for reinforcement"
    elif report["firm_product"]:
        limits = "the assessment's limits"
    else:
        return within_limits(fixing)
    text = f"{fixing['size']} at a depth of {figures(fixing['depth'])} mm meets {limits}."
    return Checkpoint(outcome="", text=text)


def unlisted_size(case: Case, sheet: Sheet) -> list[Problem]:
    if sheet.assessment is None or case.size is None:
        return size_problems(case, sheet)
    return [
        Problem("size", f"Size {case.size} is not a size of {sheet.title}, which has {listed(sheet.sizes, 'and')}.")
    ]
