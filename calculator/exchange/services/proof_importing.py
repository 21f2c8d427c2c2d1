"""Takes a tester's spreadsheet from its upload, through a preview, into a project's records."""

from collections.abc import Mapping

from django.db import transaction

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.errors import RefusedError
from calculator.exchange.services import uploads
from calculator.exchange.services.proof_import_plans import ResultsPlan, plan_results
from calculator.files.limits import UnreadableFileError
from calculator.files.proof_sheets import ResultsFile, read_results
from calculator.models import Entry, Project, Upload
from calculator.register.services.access import entries_of
from calculator.register.services.local_time import date_in
from calculator.site_work.services.proof_tests import Recorded, record_tests

UPLOAD_KIND = "proof_results"
FILL_INS = ("tester", "gauge", "batch", "date")


def start_import(
    *, user: User, project: Project, name: str, content: bytes, fill_ins: Mapping[str, str], entry: Entry | None = None
) -> Upload:
    """Keeps the file for its preview, unless nothing can be made of it."""
    require_editor(user)
    _require_open(project)
    _read(project, content, fill_ins, entry)
    with transaction.atomic():
        upload = uploads.keep_upload(user=user, project=project, name=name, content=content, kind=UPLOAD_KIND)
        uploads.choose(user=user, upload=upload, choices={"entry": entry and entry.pk, "fill_ins": dict(fill_ins)})
    return upload


def change_fill_ins(*, user: User, project: Project, upload: Upload, fill_ins: Mapping[str, str]) -> None:
    _require_open(project)
    uploads.choose(user=user, upload=upload, choices=upload.choices | {"fill_ins": dict(fill_ins)})


def entry_of(project: Project, upload: Upload) -> Entry | None:
    """The one that the import was started from, unless it has since been deleted."""
    return entries_of(project).filter(pk=upload.choices["entry"]).first()


def preview_import(project: Project, upload: Upload) -> ResultsPlan:
    entry = entry_of(project, upload)
    return plan_results(project, _read(project, bytes(upload.content), upload.choices["fill_ins"], entry), entry)


def finish_import(*, user: User, project: Project, upload: Upload, seen: str) -> Recorded:
    """Saves every row or none. ``seen`` is the digest of the preview that the user agreed to."""
    require_editor(user)
    _require_open(project)
    plan = preview_import(project, upload)
    if plan.is_blocked:
        raise RefusedError("The file has problems, which are shown below.")
    if plan.digest != seen:
        raise RefusedError("The preview has changed since you saw it. Look at it again, then save.")
    results = [(result.entry.pk, result.row.values) for result in plan.results if result.entry]
    if not results:
        raise RefusedError("The file holds no results.")
    with transaction.atomic():
        recorded = record_tests(user=user, project=project, results=results, source=upload.name)
        uploads.discard_upload(user=user, upload=upload)
    return recorded


def _read(project: Project, content: bytes, fill_ins: Mapping[str, str], entry: Entry | None) -> ResultsFile:
    try:
        return read_results(content, today=date_in(project), fill_ins=fill_ins, needs_mark=entry is None)
    except UnreadableFileError as error:
        raise RefusedError(str(error), field="file") from None


def _require_open(project: Project) -> None:
    if project.archived:
        raise RefusedError("This project is archived. Unarchive it to import test results.")
