"""A revision's one-page summary. It is made afresh, even of an issued sheet, so it says what has been learnt since."""

from calculator.models import Revision
from calculator.printing import Document, print_document
from calculator.register.services.sheets import file_name, revision_sheet, sheet_document
from calculator.register.services.standing import Standing, revision_standing, superseded_by
from catalogue.sheet import Catalogue


def summary_document(revision: Revision, standing: Standing, *, later_issue: int | None = None) -> Document:
    sheet = revision_sheet(revision)
    warnings = [standing.warning] if standing.warning else []
    if later_issue is not None:
        warnings.append(f"Superseded by revision {later_issue}. Do not build from this summary.")
    since = {"later_warnings": warnings, "later_cautions": [*standing.new_cautions, *sheet["report"]["corrections"]]}
    return sheet_document(sheet | since, revision.case, brief=True)


def summary_pdf(revision: Revision, catalogue: Catalogue) -> bytes:
    standing = revision_standing(revision, catalogue)
    return print_document(summary_document(revision, standing, later_issue=superseded_by(revision)))


def summary_file_name(revision: Revision) -> str:
    return f"{file_name(revision)} summary"
