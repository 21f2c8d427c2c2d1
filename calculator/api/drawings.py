"""What goes to the drawing office and to site."""

from typing import Literal

from django.http import HttpRequest, HttpResponse
from ninja import Router

from anchorsite.accounts.access import signed_in
from calculator.api.schemas.operations import PDF, gives_file
from calculator.documents.services.dxf_details import DXF_TYPE
from calculator.documents.views import drawings
from calculator.documents.views.documents import Contents
from calculator.register.services.access import get_revision

router = Router(tags=["Drawings"])

Scope = Literal["current", "issued"]
"""Each entry's current revision, or its latest issued one."""
_REVISION = "/entries/{int:entry_id}/revisions/{int:number}"
_DXF = gives_file(DXF_TYPE)


@router.get(f"{_REVISION}/dxf", summary="Get a revision's detail as DXF", openapi_extra=_DXF)
def revision_dxf(request: HttpRequest, entry_id: int, number: int) -> HttpResponse:
    """Only a pass has one, and not once it is superseded or known to be wrong."""
    return drawings.dxf_response(get_revision(signed_in(request), entry_id, number))


@router.get(f"{_REVISION}/card", summary="Get a revision's installer's card", openapi_extra=PDF)
def revision_card(request: HttpRequest, entry_id: int, number: int) -> HttpResponse:
    """Only a pass has one."""
    return drawings.card_response(request, get_revision(signed_in(request), entry_id, number))


@router.get(f"{_REVISION}/template", summary="Get a revision's drilling template", openapi_extra=PDF)
def revision_template(
    request: HttpRequest, entry_id: int, number: int, paper: Literal["A4", "A3", "A1"] = "A4"
) -> HttpResponse:
    """Only a pass has one, and not once it is superseded or known to be wrong."""
    return drawings.template_response(request, get_revision(signed_in(request), entry_id, number), paper)


@router.get("/projects/{int:project_id}/dxf", summary="Get a project's details as DXF", openapi_extra=_DXF)
def project_dxf(request: HttpRequest, project_id: int, scope: Scope = "current") -> HttpResponse:
    return drawings.project_dxf_response(Contents.of(signed_in(request), project_id, scope))


@router.get(
    "/projects/{int:project_id}/revit", summary="Get a project's CSV for Revit", openapi_extra=gives_file("text/csv")
)
def project_revit(request: HttpRequest, project_id: int, scope: Scope = "current") -> HttpResponse:
    return drawings.revit_response(Contents.of(signed_in(request), project_id, scope))
