"""A project's design basis, and draft text for its certificate."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_http_methods, require_safe

from anchorsite.accounts.access import editor, signed_in
from calculator.documents.services.certificates import CERTIFICATES, USUAL_CERTIFICATE, draft_text
from calculator.documents.views.documents import Contents
from calculator.errors import EditConflictError, RefusedError
from calculator.register.forms.design_basis import DesignBasisForm
from calculator.register.forms.entries import add_refusal
from calculator.register.services.access import get_project
from calculator.register.services.design_basis import basis_as_text, labelled_basis, update_basis


@require_http_methods(["GET", "HEAD", "POST"])
def design_basis(request: HttpRequest, project_id: int) -> HttpResponse:
    user = editor(request) if request.method == "POST" else signed_in(request)
    project = get_project(user, project_id)
    form = DesignBasisForm(request.POST if request.method == "POST" else None, project=project)
    if form.is_valid():
        try:
            update_basis(user=user, project=project, given=form.basis(), opened=form.cleaned_data["opened"])
        except EditConflictError as conflict:
            form.merge_with(basis_as_text(get_project(user, project_id)), str(conflict))
        except RefusedError as refusal:
            add_refusal(form, refusal)
        else:
            messages.success(request, "Design basis saved. It is in each pack that is built from now on.")
            return redirect("project_documents", project.pk)
    context = {"project": project, "form": form, "basis": labelled_basis(project)}
    return render(request, "documents/design_basis.html", context)


@require_safe
def certificate_text(request: HttpRequest, project_id: int) -> HttpResponse:
    contents = Contents.asked_for(request, project_id)
    certificate = request.GET.get("for", "")
    if certificate not in CERTIFICATES:
        certificate = USUAL_CERTIFICATE[contents.project.country]
    context = {
        "certificates": CERTIFICATES,
        "certificate": certificate,
        "certificate_name": CERTIFICATES[certificate],
        "parts": draft_text(contents.project, contents.designs, certificate),
    }
    return render(request, "documents/certificate.html", context | contents.page_context())


urlpatterns = [
    path("projects/<int:project_id>/documents/basis/", design_basis, name="design_basis"),
    path("projects/<int:project_id>/documents/certificate/", certificate_text, name="certificate_text"),
]
