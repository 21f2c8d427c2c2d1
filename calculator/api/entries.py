"""The entries of a project's register, and their revisions."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from ninja import Query, Router
from ninja.pagination import paginate

from anchorsite.accounts.access import editor, signed_in
from anchorsite.accounts.models import User
from calculator.api.paging import Paging
from calculator.api.reading import read_body, read_nested_case
from calculator.api.schemas import records
from calculator.api.schemas.cases import EXAMPLES
from calculator.api.schemas.operations import BRIEF, PDF, takes
from calculator.api.schemas.results import Verdict
from calculator.details import TEXT_DETAILS
from calculator.downloads import download
from calculator.engine import anchors_in, read_case
from calculator.errors import RefusedError
from calculator.files.own_products import take_carried
from calculator.models import Entry, Revision, State
from calculator.register.services import sheets
from calculator.register.services.access import get_entry, get_project, get_revision
from calculator.register.services.deleting import delete_entries
from calculator.register.services.entries import save_entry
from calculator.register.services.history import edit_conflict
from calculator.register.services.listing import find_entries
from calculator.register.services.summary_sheets import summary_file_name, summary_pdf
from catalogue.store import catalogue_for

router = Router(tags=["Entries"])


@router.get("/projects/{int:project_id}/entries", response=list[records.Entry], summary="List a project's entries")
@paginate(Paging)
def list_entries(
    request: HttpRequest,
    project_id: int,
    search: str = Query(
        "", max_length=200, description="Words to find in the mark, location, drawing, notes, anchor, finish or parts."
    ),
    verdict: Verdict | None = None,
    state: records.State | None = None,
    kind: records.KindName | None = None,
) -> QuerySet[Entry]:
    """In the order of their marks."""
    project = get_project(signed_in(request), project_id)
    # These match the JSON keys of the same names, which the register's own filters do not.
    filters = {"verdict": verdict, "state": state, "kind": kind}
    return find_entries(project, search=search).filter(**{name: value for name, value in filters.items() if value})


@router.post(
    "/projects/{int:project_id}/entries",
    response={201: records.EntryInFull},
    summary="Add an entry",
    openapi_extra=takes(
        records.NewEntry, {name: {"case": case, "location": "Grid B2"} for name, case in EXAMPLES.items()}
    ),
)
def create_entry(request: HttpRequest, project_id: int) -> Entry:
    """A case that fails or is refused is saved too, with that verdict. The project's defaults are not applied."""
    user = editor(request)
    project = get_project(user, project_id)
    entry = save_entry(user=user, project=project, **_to_save(user, read_body(request, records.NewEntry), {}))
    return get_entry(user, entry.pk)


@router.get("/entries/{int:entry_id}", response=records.EntryInFull, summary="Read an entry, with its case and result")
def read_entry(request: HttpRequest, entry_id: int) -> Entry:
    return get_entry(signed_in(request), entry_id)


@router.patch(
    "/entries/{int:entry_id}",
    response=records.EntryInFull,
    summary="Change an entry",
    openapi_extra=takes(
        records.EntryChange,
        {"Location": {"version": 1, "location": "Grid C4"}, "Case": {"version": 1, "case": EXAMPLES["Row"]}},
    ),
)
def change_entry(request: HttpRequest, entry_id: int) -> Entry:
    """The entry goes back to draft; an issued one gets a new revision. An old `version` gives 409."""
    user = editor(request)
    entry = get_entry(user, entry_id)
    body = read_body(request, records.EntryChange)
    stored_case = entry.current_revision.case
    # A quantity of one fixing's anchors is the default, and goes on following the layout.
    kept = {} if entry.quantity == anchors_in(stored_case) else {"quantity": entry.quantity}
    changes = kept | _to_save(user, body, stored_case)
    if entry.state == State.ISSUED and not (body.reason or "").strip():
        changes["reason"] = None
    save_entry(user=user, project=entry.project, entry=entry, version=body.version, **changes)
    return get_entry(user, entry_id)


@router.delete("/entries/{int:entry_id}", response={204: None}, summary="Delete an entry")
def delete_entry(
    request: HttpRequest, entry_id: int, version: int = Query(..., description="The version that you read.")
) -> None:
    """It can be restored from the project's page. An old `version` gives 409."""
    user = editor(request)
    entry = get_entry(user, entry_id)
    if not delete_entries(user=user, project=entry.project, seen={entry.pk: version}).done:
        raise edit_conflict(get_entry(user, entry_id))


@router.get("/entries/{int:entry_id}/revisions", response=list[records.Revision], summary="List an entry's revisions")
@paginate(Paging)
def list_revisions(request: HttpRequest, entry_id: int) -> QuerySet[Revision]:
    revisions = get_entry(signed_in(request), entry_id).revisions
    return revisions.select_related("designer", "checker").defer("case", "result", "pdf").order_by("number")


@router.get(
    "/entries/{int:entry_id}/revisions/{int:number}",
    response=records.RevisionInFull,
    summary="Read a revision, with its case and result",
)
def read_revision(request: HttpRequest, entry_id: int, number: int) -> Revision:
    return get_revision(signed_in(request), entry_id, number)


@router.get("/entries/{int:entry_id}/revisions/{int:number}/pdf", summary="Get a revision's sheet", openapi_extra=PDF)
def revision_pdf(request: HttpRequest, entry_id: int, number: int, brief: bool = BRIEF) -> HttpResponse:
    """An issued revision gives the very bytes that were issued. Its summary is made afresh."""
    user = signed_in(request)
    revision = get_revision(user, entry_id, number)
    if brief:
        pdf = summary_pdf(revision, catalogue_for(user.firm_id))
        return download(pdf, summary_file_name(revision), "pdf", "application/pdf")
    return download(sheets.revision_pdf(revision), sheets.file_name(revision), "pdf", "application/pdf")


def _to_save(user: User, body: records.NewEntry | records.EntryChange, stored_case: dict[str, Any]) -> dict[str, Any]:
    """The case and details for ``save_entry``. A case from a file may carry its own mark and details."""
    beside = body.model_dump(exclude_unset=True, exclude={"case", "version"})
    if body.case is None:
        values = {name: value for name, value in stored_case.items() if name != "mark"}
        within = {}
    else:
        row = read_nested_case(body.case)
        take_carried(row, catalogue_for(user.firm_id))
        if row.problems:
            raise RefusedError(row.problems[0].message, field=row.problems[0].field)
        values = row.values
        within = dict(row.details)
        if "mark" in values:
            within["mark"] = values.pop("mark")
    for name in beside.keys() & within.keys():
        if beside[name] != within[name]:
            raise RefusedError(f"“{name}” has one value in the case, and another beside it.", field=name)
    given = within | beside
    case = read_case(values | {"mark": given.pop("mark", None)})
    # To the service None means "as it is", so a text that is given as empty is passed as such.
    given |= {name: given[name] or "" for name in (*TEXT_DETAILS, "orientation") if name in given}
    return given | {"case": case}
