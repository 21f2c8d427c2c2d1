"""Takes a schedule from its upload, through a preview, into a project's register."""

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.engine import Report, check, quoted, report
from calculator.errors import EditConflictError, RefusedError
from calculator.exchange.services.import_plans import UNCHANGED, ImportPlan, PlannedRow, plan_import
from calculator.exchange.services.uploads import discard_upload, keep_upload
from calculator.files.cases import open_cases
from calculator.files.grid import sentence, some
from calculator.files.limits import UnreadableFileError
from calculator.files.rows import CaseFile
from calculator.models import Project, Upload
from calculator.register.services.entries import Saved, save_entries
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for


def start_import(*, user: User, project: Project, name: str, content: bytes) -> Upload:
    """Keeps the file for its preview, unless nothing can be made of it."""
    require_editor(user)
    if project.archived:
        raise RefusedError("This project is archived. Unarchive it to import a schedule.")
    try:
        file = open_cases(content, name, choices={})
    except UnreadableFileError as error:
        raise RefusedError(str(error), field="file") from None
    if not (file.count or file.faults or file.sheets):
        raise RefusedError(" ".join(["The file holds no cases.", *file.notes[:5]]), field="file")
    return keep_upload(user=user, project=project, name=name, content=content)


def open_upload(upload: Upload) -> CaseFile:
    """``upload.choices`` may have ``columns``, a field and a unit by column key, and ``sheets``, those to read."""
    columns = {key: (name, unit) for key, (name, unit) in upload.choices.get("columns", {}).items()}
    try:
        return open_cases(bytes(upload.content), upload.name, choices=columns, sheets=upload.choices.get("sheets"))
    except UnreadableFileError as error:
        raise RefusedError(str(error), field="file") from None


def preview_import(project: Project, upload: Upload, catalogue: Catalogue) -> ImportPlan:
    return plan_import(project, open_upload(upload), catalogue)


def report_of(row: PlannedRow, catalogue: Catalogue) -> Report:
    """A plan keeps no reports, as it may have 100,000 rows and a page shows only a few."""
    return report(check(row.entry.case, catalogue))


def finish_import(
    *, user: User, project: Project, upload: Upload, seen: str, with_refused: bool = False, reason: str | None = None
) -> Saved:
    """Saves every row or none. ``seen`` is the digest of the preview that the user agreed to."""
    require_editor(user)
    plan = preview_import(project, upload, catalogue_for(project.firm_id))
    _require_ready(plan, seen=seen, with_refused=with_refused)
    rows = [row for row in plan.rows if row.outcome != UNCHANGED]
    try:
        saved = save_entries(
            user=user,
            project=project,
            rows=(row.entry for row in rows),
            comment=f"Imported from {quoted(upload.name)}.",
            reason=reason,
        )
    except RefusedError as error:
        where = "" if error.row is None else f"{sentence(rows[error.row].place)}: "
        raise RefusedError(f"{where}{error}", field=error.field) from None
    saved.unchanged += len(plan.rows) - len(rows)
    discard_upload(user=user, upload=upload)
    return saved


def _require_ready(plan: ImportPlan, *, seen: str, with_refused: bool) -> None:
    if plan.file.faults or not plan.rows:
        raise RefusedError("There are no rows to save until the columns can be read.")
    if unknown := plan.unknown_columns:
        raise RefusedError(
            f"First say what these columns hold, or that they are not needed: {some(map(str, unknown))}."
        )
    if plan.digest != seen:
        raise EditConflictError(
            "The preview had gone out of date: a column is now read differently, or someone has changed these entries "
            "or the project's defaults. Check it again below, then save."
        )
    if plan.blocked:
        raise RefusedError("Some rows cannot be read. Correct them in the file, and import it again.")
    if plan.refused_to_save and not with_refused:
        raise RefusedError("Some rows are refused. Tick the box to save them as they are, or correct the file.")
