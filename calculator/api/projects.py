"""The firm's projects."""

from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from ninja import Query, Router
from ninja.pagination import paginate

from anchorsite.accounts.access import editor, signed_in
from calculator.api.paging import Paging
from calculator.api.reading import read_body
from calculator.api.schemas import records
from calculator.api.schemas.operations import takes
from calculator.models import Project
from calculator.register.services import projects
from calculator.register.services.access import get_project, projects_of
from calculator.register.services.design_basis import update_basis
from calculator.register.services.listing import find_projects
from calculator.site_work.services.proof_plans import set_project_regime

router = Router(tags=["Projects"])


@router.get("/projects", response=list[records.Project], summary="List the projects, newest first")
@paginate(Paging)
def list_projects(
    request: HttpRequest,
    search: str = Query("", max_length=200, description="Words to find in the number, name, client or site."),
    archived: bool | None = None,
) -> QuerySet[Project]:
    found = find_projects(projects_of(signed_in(request)), search=search)
    return found if archived is None else found.filter(archived=archived)


@router.post(
    "/projects",
    response={201: records.Project},
    summary="Create a project",
    openapi_extra=takes(records.NewProject, {"Project": {"number": "24-117", "name": "Plant room", "country": "AU"}}),
)
def create_project(request: HttpRequest) -> Project:
    user = editor(request)
    body = read_body(request, records.NewProject)
    with transaction.atomic():
        project = projects.create_project(user=user, **body.model_dump(exclude={"basis", "proof_regime"}))
        update_basis(user=user, project=project, given=body.basis)
        set_project_regime(user=user, project=project, regime=body.proof_regime)
    return get_project(user, project.pk)


@router.get("/projects/{int:project_id}", response=records.Project, summary="Read a project")
def read_project(request: HttpRequest, project_id: int) -> Project:
    return get_project(signed_in(request), project_id)


@router.patch(
    "/projects/{int:project_id}",
    response=records.Project,
    summary="Change, archive or unarchive a project",
    openapi_extra=takes(records.ProjectChange, {"Site": {"site": "Level 3"}, "Archive": {"archived": True}}),
)
def change_project(request: HttpRequest, project_id: int) -> Project:
    user = editor(request)
    project = get_project(user, project_id)
    changes = read_body(request, records.ProjectChange).model_dump(exclude_unset=True)
    archived = changes.pop("archived", None)
    basis = changes.pop("basis", None)
    regime = changes.pop("proof_regime", None)
    # An archived project takes no changes, so it is opened first and closed last.
    with transaction.atomic():
        if archived is False:
            projects.set_archived(user=user, project=project, archived=False)
        if changes:
            projects.update_project(user=user, project=project, **changes)
        if basis is not None:
            update_basis(user=user, project=project, given=basis)
        if regime is not None:
            set_project_regime(user=user, project=project, regime=regime)
        if archived:
            projects.set_archived(user=user, project=project, archived=True)
    return get_project(user, project_id)
