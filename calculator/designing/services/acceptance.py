"""Whether a contractor may use another product for one mark, with no change of the design but its depth."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from calculator.designing.services.site_differences import site_differences
from calculator.designing.services.substituting import Trial, try_substitute
from calculator.engine import PASS, Json, Substitution, ratio
from calculator.models import Revision
from calculator.register.services.standing import Later, standing_of
from catalogue.sheet import Catalogue, Sheet


class Decision(StrEnum):
    AS_DRAWN = "Accepted as drawn"
    AT_DEPTH = "Accepted at a stated depth"
    NOT_ACCEPTED = "Not accepted"
    SPECIFIED = "Already specified"


@dataclass(frozen=True, slots=True)
class Acceptance:
    decision: Decision
    reasons: list[str] = field(default_factory=list)
    """Why it is not accepted."""
    depth: float | None = None
    utilisation: float | None = None
    seismic_category: str = "none"
    steel_element: str = ""
    conditions: list[str] = field(default_factory=list)
    """What the installer must do otherwise than the drawings say."""
    remarks: list[str] = field(default_factory=list)


def judge(revision: Revision, later: Sequence[Later], sheet: Sheet, catalogue: Catalogue) -> Acceptance:
    """``later`` is the entry's work since this revision, whose loads or concrete may have overtaken it."""
    drawn = revision.report
    if drawn["verdict"] != PASS or drawn["fixing"] is None:
        return _not_accepted("The design does not pass as drawn, so it is not for building with any product.")
    if drawn["product"] == sheet.slug:
        standing = standing_of(
            number=revision.number, case=revision.case, report=drawn, later=later, catalogue=catalogue
        )
        if standing.fault:
            return _not_accepted(standing.fault)
        return Acceptance(Decision.SPECIFIED, remarks=list(standing.engine_warnings))
    trial = try_substitute(revision, sheet, catalogue)
    found = trial.substitution
    if found is None:
        return _not_accepted("Not tried: it has too many load cases for this reply, and needs a check of its own.")
    report = trial.report
    if report is None or report["fixing"] is None:
        return _not_accepted(*_shortfall(found), found.obstacle)
    fixing = report["fixing"]
    if reasons := _objections(trial, found, drawn["fixing"], fixing):
        return _not_accepted(*reasons)
    case = found.offered.case.as_json()
    if fault := standing_of(number=revision.number, case=case, report=report, later=later, catalogue=catalogue).fault:
        return _not_accepted(f"With this product: {fault}")
    return Acceptance(
        Decision.AS_DRAWN if fixing["depth"] == drawn["fixing"]["depth"] else Decision.AT_DEPTH,
        depth=fixing["depth"],
        utilisation=report["peak_utilisation"],
        seismic_category=report["seismic_category"],
        steel_element=report["parts"]["steel_element"] if report["parts"] else "",
        conditions=site_differences(drawn, report),
        remarks=trial.cautions,
    )


def _not_accepted(*reasons: str) -> Acceptance:
    return Acceptance(Decision.NOT_ACCEPTED, reasons=[reason for reason in reasons if reason])


def _shortfall(found: Substitution) -> list[str]:
    """What goes wrong at the size, steel and depth that are drawn."""
    result = found.result
    if result.problems:
        return [problem.message for problem in result.problems]
    if result.verdict == PASS:
        return []
    return [f"Fails as drawn, at a utilisation of {ratio(result.peak_utilisation or 0)} ({result.peak_label.lower()})."]


def _objections(trial: Trial, found: Substitution, drawn: Json, offered: Json) -> list[str]:
    """Against a substitute that passes."""
    objections = []
    if trial.has_no_load:
        objections.append("The design has no load, so nothing was checked.")
    if found.remedy and (offered["size"], offered["steel"]) != (drawn["size"], drawn["steel"]):
        objections += [*_shortfall(found), f"It would take {found.remedy.name}, which is a change of design."]
    return [*objections, *trial.lacks, *trial.warnings]
