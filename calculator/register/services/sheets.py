"""The calculation sheet of a revision, or of a case that is not saved."""

import base64
from collections.abc import Mapping
from typing import Any

from django.template.loader import render_to_string

from anchorsite.accounts.models import Firm, User
from calculator import engine
from calculator.engine import Json, Report, Result
from calculator.files.own_products import case_attachment
from calculator.models import Project, Revision, State
from calculator.printing import Document, print_document
from calculator.register.services.checks import PROGRAM_VERSION
from calculator.register.services.kept_products import product_sign_off
from calculator.register.services.local_time import date_in
from calculator.register.services.pdf_metadata import details_json
from catalogue.sheet import COUNTRIES, Catalogue


def revision_sheet(revision: Revision) -> Json:
    """What the sheet's template shows. It comes from the stored result, never from a fresh check."""
    project = revision.entry.project
    report = revision.report
    is_issued = revision.state == State.ISSUED
    return {
        **_around_report(project.firm, project, report),
        "report": report,
        "details": revision.details,
        "attachments": revision.attachments,
        "revision_number": revision.number,
        "reason": revision.reason,
        "is_draft": not is_issued,
        "state": State(revision.state).label,
        "date": date_in(project, revision.issued_at if is_issued else revision.designed_at),
        "designer": signature(revision.designer),
        "checker": signature(revision.checker)
        or ("Issued alone: not independently checked" if is_issued else "Not checked yet"),
        "program_version": revision.program_version,
        "catalogue_version": revision.catalogue_version,
    }


def revision_document(revision: Revision) -> Document:
    return sheet_document(revision_sheet(revision), revision.case)


def revision_pdf(revision: Revision) -> bytes:
    return bytes(revision.pdf) if revision.pdf else print_document(revision_document(revision))


def file_name(revision: Revision) -> str:
    return f"{revision.entry.project.number} {revision.details['mark']} rev {revision.number}"


def case_document(
    result: Result,
    *,
    catalogue: Catalogue,
    user: User | None = None,
    project: Project | None = None,
    details: Json | None = None,
    brief: bool = False,
) -> Document:
    report = engine.report(result)
    sheet = {
        **_around_report(user.firm if user else None, project, report),
        "report": report,
        "details": {"mark": report["mark"] or "", **(details or {})},
        "is_draft": True,
        "state": "Not in a register",
        "date": date_in(project),
        "designer": signature(user),
        "checker": "Not checked yet",
        "program_version": PROGRAM_VERSION,
        "catalogue_version": catalogue.version,
    }
    return sheet_document(sheet, result.case.as_json(), brief=brief)


def country_warning(report: Mapping[str, Any], country: str) -> str:
    """It reads only ``countries`` and ``product_title``."""
    if not country or not report["countries"] or country in report["countries"]:
        return ""
    sold_in = " and ".join(COUNTRIES[code] for code in report["countries"])
    return f"This project is in {COUNTRIES[country]}, but {report['product_title']} is listed for {sold_in} only."


def logo_url(firm: Firm | None) -> str:
    return f"data:image/png;base64,{base64.b64encode(firm.logo).decode()}" if firm and firm.logo else ""


def _around_report(firm: Firm | None, project: Project | None, report: Report) -> Json:
    return {
        "firm": firm,
        "logo": logo_url(firm),
        "project": project,
        "country_warning": country_warning(report, project.country if project else ""),
        "product_sign_off": product_sign_off(firm.pk if firm else None, report["firm_product"]),
    }


def signature(user: User | None) -> str:
    return ", ".join(filter(None, [user.name, user.registration])) if user else ""


def sheet_document(sheet: Json, case: Json, *, brief: bool = False) -> Document:
    """``brief`` gives page one alone, marked as a summary."""
    context = sheet | {"brief": brief, "details_json": details_json(sheet["project"], [sheet["details"]])}
    return Document(
        render_to_string("sheet/pdf.html", context), case_attachment(case, sheet["report"]), is_one_page=brief
    )
