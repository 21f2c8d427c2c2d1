"""What the wizard shows of a design so far: its steps, drawing, open problems and working."""

from django.utils.safestring import SafeString

from calculator.designing.wizard.design import Design
from calculator.designing.wizard.plate_progress import plate_results, shown_load
from calculator.designing.wizard.unused import unused_elsewhere
from calculator.engine.core.case import Case
from calculator.engine.core.lines import Json
from calculator.errors import RefusedError
from calculator.register.services.details import read_quantity
from calculator.register.services.sheets import country_warning
from calculator.register.services.summaries import anchors_in
from calculator.sheet.checkpoints import Checkpoint, checkpoint, step_title
from calculator.sheet.drawing.row import Row
from calculator.sheet.working import sections_html
from calculator.templatetags.drawings import report_drawing, row_drawing

_PENDING = Checkpoint("pending", "An input is still needed.")


def results(design: Design) -> Json:
    """The context of the parts that are redrawn as one types."""
    report, case, shown = design.report, design.case, shown_load(design)
    working, steps = (shown or report)["working"], design.steps if design.is_one_page else [design.step]
    return {
        "design": design,
        "report": report,
        "pending": design.verdict == "pending",
        "problems": [{"problem": problem, "step": design.step_of(problem)} for problem in design.result.problems],
        "unused_elsewhere": unused_elsewhere(design),
        "quantity_warning": quantity_warning(design),
        "country_warning": country_warning(report, design.typed.get("country", "")),
        **({"drawing": _drawing(design, case)} if isinstance(case, Case) else plate_results(design, case, shown)),
        "worked": [_worked_step(design, step, working) for step in steps],
        "concludes": design.is_one_page or design.step == 6,
    }


def stepper(design: Design) -> list[Json]:
    return [
        {"number": step, "title": step_title(design.report, step), "is_current": step == design.step}
        for step in design.steps
    ]


def quantity_warning(design: Design) -> str:
    try:
        quantity = read_quantity(design.typed.get("quantity", ""))
    except RefusedError:
        return ""
    anchors = anchors_in(design.case.as_json())
    if quantity >= anchors:
        return ""
    return (
        f"A quantity of {quantity:,} is less than the {anchors:,} anchors of one {design.kind.name}. "
        "It counts anchors, not fixings, so the bill would order too few."
    )


def _worked_step(design: Design, step: int, working: list[Json]) -> Json:
    report = design.report
    return {
        "number": step,
        "title": step_title(report, step),
        "working": sections_html((each for each in working if each["step"] == step), report["product"]),
        "checkpoint": _checkpoint(design, step),
    }


def _checkpoint(design: Design, step: int) -> Checkpoint:
    if design.verdict != "pending":
        return checkpoint(design.report, step)
    problems = design.result.problems
    if not problems:
        # Only the loads are missing, so the capacities are known but nothing is compared with them.
        found = checkpoint(design.report, step)
        return _PENDING if found.outcome else found
    if step == 1 and all(design.step_of(problem) != 1 for problem in problems):
        return Checkpoint("", "The size, depth and layout meet the data sheet's limits.")
    return _PENDING


def _drawing(design: Design, case: Case) -> SafeString:
    size = design.size
    if design.report["fixing"]:
        return report_drawing(design.report)
    known = {name: getattr(case, name) for name in design.kind.fields}
    if size:
        known |= {"size": size.name, "diameter": size.diameter, "hole_diameter": size.hole}
        known["depth"] = case.depth or next(iter(size.depths), None)
    return row_drawing(Row.from_values(known, has_breakout="development_length" not in design.report))
