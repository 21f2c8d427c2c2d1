"""New design: the choice of a job to start from, and the button that changes how the job is fixed."""

from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path, reverse
from django.views.decorators.http import require_safe

from anchorsite.accounts.access import signed_in
from calculator.designing.wizard.design import Design, typed_number
from calculator.designing.wizard.job_starts import with_product
from calculator.designing.wizard.jobs import JOBS, as_variant, job_of
from calculator.register.services.access import get_project


@require_safe
def design_choose(request: HttpRequest) -> HttpResponse:
    project = None
    if request.GET.get("project"):
        project = get_project(signed_in(request), typed_number(request.GET.dict(), "project") or 0)
    query = {"project": project.pk} if project else {}
    choices = [
        {
            "title": job.title,
            "description": job.description,
            "picture": f"jobs/{name}.svg",
            "url": f"{reverse('design_new')}?{urlencode({'from': name, 'step': 'job', **query})}",
        }
        for name, job in JOBS.items()
    ]
    own_loads = {
        "title": "I have the loads",
        "description": "One anchor, a row or a plate. Lists every anchor that passes.",
        "picture": "jobs/loads.svg",
        "url": f"{reverse('select')}?{urlencode(query)}".removesuffix("?"),
    }
    return render(request, "wizard/choose.html", {"project": project, "choices": [own_loads, *choices]})


def with_variant(design: Design, name: str) -> Design:
    job = job_of(design.typed)
    if job is None or name not in job.variants or job.variant_of(design.typed) is job.variants[name]:
        return design
    changed = design.changed(as_variant(design.typed, job, job.variants[name]))
    if changed.named_sheet and changed.kind.objection(changed.named_sheet) and "entry" not in design.typed:
        return with_product(changed, job)
    return changed


urlpatterns = [path("design/", design_choose, name="design_choose")]
