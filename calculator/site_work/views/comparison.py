"""What a page shows of a location beside its design."""

import json
from typing import Any

from calculator.engine import PASS, Report
from calculator.sheet.drawing.as_built import as_built_plan
from calculator.site_work.forms.variations import as_inputs
from calculator.site_work.services.variations import Trial


def beside_design(designed: Report, built: Report) -> dict[str, Any]:
    """With each mode's utilisation in both, or None where it was not worked."""
    before, after = ({check["label"]: check["utilisation"] for check in each["checks"]} for each in (designed, built))
    lines = [(label, before.get(label), after.get(label)) for label in after | before]
    return {"designed": designed, "report": built, "modes": [line for line in lines if any(line[1:])]}


def trial_context(trial: Trial, *, with_fixes: bool) -> dict[str, Any]:
    design = trial.design
    context = beside_design(design.revision.report, trial.report)
    context["differs"] = trial.differs
    context["plan"] = as_built_plan(trial.layout, trial.built.differences, design.fixing["diameter"])
    if with_fixes and trial.report["verdict"] != PASS:
        context["has_sought_fixes"] = True
        context["fixes"] = [(fix, json.dumps(as_inputs(fix.differences.as_json()))) for fix in trial.fixes()]
    return context
