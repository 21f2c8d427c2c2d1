"""Takes a schedule from its upload, through a preview, into a project's register."""

from collections.abc import Callable, Iterator

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.engine import FAIL, Json, Report, check, quoted, report
from calculator.errors import EditConflictError, RefusedError
from calculator.exchange.services import column_meanings
from calculator.exchange.services.import_plans import UNCHANGED, UPDATED, ImportPlan, PlannedRow, plan_import
from calculator.exchange.services.uploads import discard_upload, keep_upload
from calculator.files.cases import open_cases
from calculator.files.grid import sentence, some
from calculator.files.limits import UnreadableFileError
from calculator.files.rows import CaseFile
from calculator.models import Project, Upload
from calculator.register.services.entries import EntryRow, Saved, save_entries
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


def open_upload(upload: Upload, choices: Json | None = None) -> CaseFile:
    """The choices, by default the upload's own, may have ``columns`` (a field and a unit by key) and ``sheets``."""
    choices = upload.choices if choices is None else choices
    columns = {key: (name, unit) for key, (name, unit) in choices.get("columns", {}).items()}
    meanings = column_meanings.meanings_of(upload.owner.firm_id)
    try:
        return open_cases(
            bytes(upload.content), upload.name, choices=columns, meanings=meanings, sheets=choices.get("sheets")
        )
    except UnreadableFileError as error:
        raise RefusedError(str(error), field="file") from None


def preview_import(
    project: Project,
    upload: Upload,
    catalogue: Catalogue,
    *,
    choices: Json | None = None,
    on_row: Callable[[], object] = lambda: None,
) -> ImportPlan:
    """The choices are those of ``open_upload``, and ``answers`` to the plan's questions."""
    choices = upload.choices if choices is None else choices
    return plan_import(project, open_upload(upload, choices), catalogue, answers=choices.get("answers"), on_row=on_row)


def report_of(row: PlannedRow, catalogue: Catalogue) -> Report:
    """A plan keeps no reports, as it may have 100,000 rows and a page shows only a few."""
    return report(check(row.entry.case, catalogue))


def finish_import(
    *,
    user: User,
    project: Project,
    upload: Upload,
    seen: str,
    seen_choices: Json | None = None,
    with_refused: bool = False,
    reason: str | None = None,
    advance: Callable[..., object] = lambda read=0, checked=0: None,
    before_commit: Callable[[Saved], object] = lambda saved: None,
) -> Saved:
    """Saves every row or none.

    ``seen`` is the digest of the preview that the user agreed to, and ``seen_choices`` are the choices that it was made
    with, if they changed some as they agreed. ``advance`` is told how many more rows are read or checked.
    """
    require_editor(user)
    catalogue = catalogue_for(project.firm_id)
    plan = preview_import(project, upload, catalogue, on_row=lambda: advance(read=1))
    require_readable(plan.file)
    if plan.digest != seen:
        shown = plan if seen_choices is None else preview_import(project, upload, catalogue, choices=seen_choices)
        _require_seen(plan, shown, seen)
    _require_sound_rows(plan, with_refused=with_refused)
    rows = [row for row in plan.rows if row.outcome != UNCHANGED]
    unchanged = len(plan.rows) - len(rows)
    advance(checked=unchanged)

    def entries() -> Iterator[EntryRow]:
        for row in rows:
            yield row.entry
            advance(checked=1)

    def close_preview(saved: Saved) -> None:
        saved.unchanged += unchanged
        column_meanings.remember(project.firm_id, plan.file.tables, upload.choices.get("columns", {}))
        discard_upload(user=user, upload=upload)
        before_commit(saved)

    comment = f"Imported from {quoted(upload.name)}."
    try:
        return save_entries(
            user=user, project=project, rows=entries(), comment=comment, reason=reason, before_commit=close_preview
        )
    except RefusedError as error:
        where = "" if error.row is None else f"{sentence(rows[error.row].place)}: "
        raise RefusedError(f"{where}{error}", field=error.field) from None


def outcome_of(saved: Saved) -> dict[str, int]:
    failing = sum(entry.verdict == FAIL for entry in saved.entries)
    return {"created": saved.created, "updated": saved.updated, "unchanged": saved.unchanged, "failing": failing}


def require_readable(file: CaseFile) -> None:
    """What can be told from the columns alone."""
    if file.faults or not file.count:
        raise RefusedError("There are no rows to save until the columns can be read.")
    if unknown := ImportPlan(file).unknown_columns:
        raise RefusedError(
            f"First say what these columns hold, or that they are not needed: {some(map(str, unknown))}."
        )


def _require_seen(plan: ImportPlan, shown: ImportPlan, seen: str) -> None:
    """The user's own last choices may change the new entries. What is already saved changes only as they have seen."""
    if shown.digest != seen:
        raise EditConflictError(
            "The preview had gone out of date: a column is now read differently, or someone has changed these entries "
            "or the project's defaults. Check it again, then save."
        )
    if unseen := len(_updates(plan) - _updates(shown)):
        entries = "an entry that is" if unseen == 1 else f"{unseen:,} entries that are"
        raise RefusedError(f"Your choice changes {entries} already in the register. Look at what changes, then save.")


def _updates(plan: ImportPlan) -> set[str]:
    return {ascii(row.entry) for row in plan.rows if row.outcome == UPDATED and not row.blocks}


def _require_sound_rows(plan: ImportPlan, *, with_refused: bool) -> None:
    if plan.has_open_questions:
        raise RefusedError("First answer what the file leaves open, or correct it and import it again.")
    if plan.blocked:
        raise RefusedError("Some rows cannot be read. Correct them in the file, and import it again.")
    if plan.refused_to_save and not with_refused:
        raise RefusedError("Some rows are refused. Tick the box to save them as they are, or correct the file.")
