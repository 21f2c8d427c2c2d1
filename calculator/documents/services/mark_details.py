"""All that the schedule, the DXF, the card and the template say of one mark, so that they cannot differ."""

from dataclasses import dataclass

from calculator import engine
from calculator.details import ORIENTATIONS
from calculator.documents.services.call_outs import call_out, conditions_of, set_out_lines, steelwork_lines
from calculator.documents.services.clear_distance import clear_distance
from calculator.documents.services.listed_designs import ListedDesign
from calculator.documents.services.set_out import SIDES, SetOut, set_out_of
from calculator.documents.services.steelwork import steelwork_of
from calculator.engine import NO_LOAD, PASS, Json, Result
from calculator.errors import RefusedError
from calculator.models import Revision, State
from calculator.register.services.materials import rod_caution
from calculator.register.services.sheets import country_warning
from calculator.register.services.standing import Standing, revision_standing, superseded_by
from catalogue.sheet import Catalogue


@dataclass(frozen=True, slots=True)
class Detail:
    design: ListedDesign
    product: str
    set_out: SetOut
    clear_distance: float | None
    """From any anchor to an edge that the design leaves out. None if it has all four, or if no distance is known."""
    warnings: tuple[str, ...]

    @property
    def call_out(self) -> str:
        return call_out(self.design, self.set_out)

    @property
    def set_out_lines(self) -> list[str]:
        return set_out_lines(self.design, self.set_out, self.clear_distance)

    @property
    def steelwork_lines(self) -> list[str]:
        return steelwork_lines(self.design.steelwork) if self.design.steelwork else []

    @property
    def conditions(self) -> list[str]:
        return conditions_of(self.design)

    @property
    def orientation(self) -> str:
        return ORIENTATIONS.get(self.set_out.orientation, "")

    @property
    def hold(self) -> str:
        return "" if self.design.state == State.ISSUED else "DRAFT: NOT FOR CONSTRUCTION"


def detail_of(design: ListedDesign, country: str, catalogue: Catalogue) -> Detail:
    report = design.report
    set_out = set_out_of(design)
    sheet = catalogue.sheets.get(design.fixing["product"])
    product = sheet.name if sheet else report["product_title"]
    if kept := report["firm_product"]:
        product = kept["data"]["name"]
    warnings = [rod_caution(design.parts), country and country_warning(report, country)]
    return Detail(
        design=design,
        product=product,
        set_out=set_out,
        clear_distance=clear_distance(design, catalogue) if len(set_out.edges) < len(SIDES) else None,
        warnings=(*filter(None, warnings), *design.standing.engine_warnings),
    )


def revision_detail(revision: Revision, catalogue: Catalogue, document: str) -> Detail:
    """Only a pass has one. A refusal names the document that was asked for."""
    report = revision.report
    fixing = report["fixing"]
    if report["verdict"] != PASS or fixing is None or report["notes"] is None:
        raise RefusedError(f"Revision {revision.number} does not pass, so it has no {document}.")
    if report["shown_verdict"] == NO_LOAD and revision.state != State.ISSUED:
        raise RefusedError(f"No load: revision {revision.number} has none, so it has no {document}.")
    design = ListedDesign(
        entry_id=revision.entry_id,
        label=revision.details["mark"],
        number=revision.number,
        state=revision.state,
        details=revision.details,
        case=revision.case,
        report=report,
        standing=revision_standing(revision, catalogue),
        steelwork=steelwork_of(revision.case, fixing["size"], revision.details["quantity"]),
    )
    return detail_of(design, revision.entry.project.country, catalogue)


def sound_detail(revision: Revision, catalogue: Catalogue, document: str) -> Detail:
    """For a document whose lines are copied or drilled through, where a warning beside them would be left behind."""
    detail = revision_detail(revision, catalogue, document)
    if detail.design.standing.fault:
        raise RefusedError(f"{detail.design.standing.warning} It has no {document}.")
    if later := superseded_by(revision):
        raise RefusedError(f"Revision {revision.number} is superseded by revision {later}, so it has no {document}.")
    return detail


def unsaved_detail(result: Result, label: str, details: Json, catalogue: Catalogue) -> Detail:
    """Of a pass that is in no register, and so is a draft with no revision number."""
    report = engine.report(result)
    case = result.case.as_json()
    quantity = details.get("quantity") or engine.anchors_in(case)
    design = ListedDesign(
        entry_id=0,
        label=label,
        number=0,
        state=State.DRAFT,
        details=details | {"quantity": quantity},
        case=case,
        report=report,
        standing=Standing(engine_warnings=tuple(warning["text"] for warning in report["warnings"])),
        steelwork=steelwork_of(case, (report["fixing"] or {})["size"], quantity),
    )
    return detail_of(design, "", catalogue)


def file_name(revision: Revision, document: str) -> str:
    name = f"{revision.entry.project.number[:30]} {revision.details['mark'][:50]} rev {revision.number} {document}"
    return name if revision.state == State.ISSUED else f"{name} DRAFT"
