"""What the wizard shows of a design so far: its steps, drawing, open problems and working."""

from calculator.designing.wizard.design import Design
from calculator.designing.wizard.unused import unused_elsewhere
from calculator.engine import Checkpoint, Json, ReportedStep, anchors_in
from calculator.errors import RefusedError
from calculator.register.services.lower_method import fails_by_standard
from calculator.register.services.sheets import country_warning
from calculator.register.services.typed_values import read_quantity
from calculator.sheet.working import sections_html

_PENDING = Checkpoint(outcome="pending", text="An input is still needed.")


def results(design: Design) -> Json:
    """The context of the parts that are redrawn as one types."""
    report = design.report
    shown = design.editor.results(design)
    steps = [step for step in report["steps"] if design.is_one_page or step["number"] == design.step]
    return {
        "design": design,
        "report": report,
        "pending": design.verdict == "pending",
        "problems": [{"problem": problem, "step": design.step_of(problem)} for problem in design.result.problems],
        "fails_by_standard": design.verdict == "pass" and fails_by_standard(report["warnings"]),
        "unused_elsewhere": unused_elsewhere(design),
        "quantity_warning": quantity_warning(design),
        "country_warning": country_warning(report, design.typed.get("country", "")),
        **shown,
        "worked": [_worked_step(design, step, shown["working"]) for step in steps],
        "concludes": design.concludes,
        "leads_with_answer": bool(design.editor.job_title),
        "shows_derivation": "situation" in report and (design.is_at_job or design.is_one_page),
    }


def page_title(design: Design) -> str:
    if design.is_at_job:
        return design.editor.job_title
    for step in design.report["steps"]:
        if step["number"] == design.step:
            return f"Step {step['shown_number']}: {step['title']}"
    return "The whole case"


def quantity_warning(design: Design) -> str:
    try:
        quantity = read_quantity(design.typed.get("quantity", ""))
    except RefusedError:
        return ""
    anchors = anchors_in(design.case.as_json())
    if quantity >= anchors:
        return ""
    return (
        f"A quantity of {quantity:,} is less than the {anchors:,} anchors of one {design.kind.one}. "
        "It counts anchors, not fixings, so the bill would order too few."
    )


def _worked_step(design: Design, step: ReportedStep, working: list[Json]) -> Json:
    sections = (section for section in working if section["step"] == step["number"])
    return {
        **step,
        "working": sections_html(sections, design.report["product"]),
        "checkpoint": _checkpoint(design, step),
    }


def _checkpoint(design: Design, step: ReportedStep) -> Checkpoint:
    found = step["checkpoint"]
    if design.verdict != "pending":
        return found
    problems = design.result.problems
    if not problems:
        # Only the loads are missing, so the capacities are known but nothing is compared with them.
        return _PENDING if found["outcome"] else found
    if step["number"] == 1 and all(design.step_of(problem) != 1 for problem in problems):
        return Checkpoint(outcome="", text="The size, depth and layout meet the data sheet's limits.")
    return _PENDING
