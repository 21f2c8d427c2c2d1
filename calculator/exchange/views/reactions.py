"""Support reactions for the plate of a draft: the upload, its preview, and a verdict for each support."""

import hashlib
import json
from collections import Counter
from dataclasses import dataclass
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import path
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from anchorsite.accounts.access import editor
from calculator.designing.services import drafts
from calculator.designing.views.wizard_pages import step_url
from calculator.designing.wizard.design import Design
from calculator.engine import NO_LOAD, PLATE, Json, PlateCase, to_flat
from calculator.errors import RefusedError
from calculator.exchange.forms.reaction_columns import ColumnsForm, TableForm
from calculator.exchange.forms.reaction_turns import TurnsForm
from calculator.exchange.forms.reactions import ReactionsFileForm, ReadingForm, SaveSupportsForm
from calculator.exchange.pages.load_updates import update_row
from calculator.exchange.pages.reactions import OF_THE_LOADS, preview_rows, verdict_row, worst_first
from calculator.exchange.services import import_jobs, reactions, support_entries, uploads
from calculator.exchange.services.file_checks import check_supports
from calculator.exchange.services.plates import as_plate
from calculator.exchange.services.reactions import ReactionsUpload
from calculator.exchange.services.support_entries import SupportPlan
from calculator.files.grid import Grid
from calculator.files.reaction_columns import ColumnMap, sheet_named, suggested_map
from calculator.files.reactions import PlateLoads
from calculator.models import Draft, Project, State
from calculator.register.services.access import projects_of
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for

_page = require_http_methods(["GET", "HEAD", "POST"])


@dataclass(frozen=True, slots=True)
class _PlateDraft:
    draft: Draft
    design: Design
    case: PlateCase
    catalogue: Catalogue

    @property
    def context(self) -> Json:
        is_off_centre = bool(self.case.column and any(self.case.column.centre))
        return {"draft_id": self.draft.pk, "wizard": step_url(self.draft.pk, 1), "is_off_centre": is_off_centre}


def _plate_of(request: HttpRequest, draft_id: UUID) -> _PlateDraft:
    user = editor(request)
    draft = drafts.find_draft(user, draft_id)
    if draft is None:
        raise Http404
    catalogue = catalogue_for(user.firm_id)
    design = Design({**draft.typed, "kind": PLATE.name}, catalogue)
    case = as_plate(design.case)
    if case is None:
        raise Http404
    return _PlateDraft(draft=draft, design=design, case=case, catalogue=catalogue)


def _source(request: HttpRequest, upload_id: UUID, plate: _PlateDraft) -> ReactionsUpload | HttpResponse:
    """The file, or the way to the page that must come first."""
    try:
        upload = uploads.get_upload(editor(request), upload_id, reactions.UPLOAD_KIND)
        return ReactionsUpload.of(upload, plate.design.category)
    except reactions.NeedsColumnsError as error:
        messages.info(request, str(error))
        return redirect("reactions_columns", plate.draft.pk, upload_id)
    except (Http404, RefusedError):
        return _no_longer_held(request, plate)


def _no_longer_held(request: HttpRequest, plate: _PlateDraft) -> HttpResponse:
    messages.warning(request, "That file is no longer held. Upload it again: your design is as you left it.")
    return redirect("reactions_upload", plate.draft.pk)


@never_cache
@_page
def upload_page(request: HttpRequest, draft_id: UUID) -> HttpResponse:
    plate = _plate_of(request, draft_id)
    user = editor(request)
    form = ReactionsFileForm(request.POST, request.FILES) if request.method == "POST" else ReactionsFileForm()
    if form.is_valid():
        name, content = form.cleaned_data["file"]
        try:
            upload = reactions.upload_reactions(user=user, name=name, content=content)
            return redirect("reactions_preview", draft_id, upload.pk)
        except RefusedError as error:
            form.add_error("file", str(error))
    context = {"form": form, "recent": reactions.recent_uploads(user)}
    return render(request, "plates/upload.html", plate.context | context)


@never_cache
@_page
def columns_page(request: HttpRequest, draft_id: UUID, upload_id: UUID) -> HttpResponse:
    plate = _plate_of(request, draft_id)
    try:
        upload = uploads.get_upload(editor(request), upload_id, reactions.UPLOAD_KIND)
    except Http404:
        return _no_longer_held(request, plate)
    try:
        grids = reactions.tables_of(upload)
    except RefusedError as error:
        messages.error(request, str(error))
        return redirect("reactions_upload", draft_id)
    shown = _shown_table(request, grids) or reactions.column_map_of(upload) or suggested_map(grids[0])
    data = request.POST if request.method == "POST" else None
    table_form = TableForm(data, grids=grids, shown=shown)
    if table_form.is_valid() and table_form.has_changed():
        shown = table_form.cleaned_data["map"]
        table_form = TableForm(None, grids=grids, shown=shown)
        data = None
    form = ColumnsForm(data, grid=sheet_named(grids, shown.sheet), shown=shown)
    if request.POST.get("action") == "read" and table_form.is_valid() and form.is_valid():
        try:
            reactions.choose_columns(user=editor(request), upload=upload, column_map=form.cleaned_data["map"])
            return redirect("reactions_preview", draft_id, upload_id)
        except RefusedError as error:
            form.add_error(None, str(error))
    context = {"source": {"upload": upload}, "table_form": table_form, "form": form}
    return render(request, "plates/columns.html", plate.context | context)


def _shown_table(request: HttpRequest, grids: list[Grid]) -> ColumnMap | None:
    """The sheet and the headings that the columns of a posted form belong to."""
    try:
        return suggested_map(grids[int(request.POST["shown_sheet"])], int(request.POST["shown_header"]))
    except (LookupError, ValueError):
        return None


@never_cache
@_page
def preview_page(request: HttpRequest, draft_id: UUID, upload_id: UUID) -> HttpResponse:
    plate = _plate_of(request, draft_id)
    source = _source(request, upload_id, plate)
    if isinstance(source, HttpResponse):
        return source
    data = request.POST if request.method == "POST" else None
    choices = source.choices
    turns_form = TurnsForm(data, supports=source.file.supports, turns=choices["turns"], up=choices["up"])
    form = ReadingForm(
        data,
        file=source.file,
        initial=plate.case.psi._asdict() | choices,
        can_combine=source.can_combine,
    )
    if form.is_bound:
        is_valid = form.is_valid() and turns_form.is_valid()
        is_confirmed = is_valid and request.POST.get("action") == "check"
        # What was chosen well is kept even beside an error, so that no tick is lost.
        choices |= form.cleaned_data | {"confirmed": is_confirmed}
        if turns_form.is_valid():
            choices |= turns_form.cleaned_data
        uploads.choose(user=editor(request), upload=source.upload, choices=choices)
        if is_valid:
            return redirect("reactions_supports" if is_confirmed else "reactions_preview", draft_id, upload_id)
    loads = None
    obstacle = ""
    try:
        loads = source.loads()
    except RefusedError as error:
        obstacle = str(error)
    context = {"form": form, "turns_form": turns_form, "source": source, "loads": loads, "obstacle": obstacle}
    return render(request, "plates/preview.html", plate.context | context | preview_rows(source, loads))


@never_cache
@_page
def supports_page(request: HttpRequest, draft_id: UUID, upload_id: UUID) -> HttpResponse:
    plate = _plate_of(request, draft_id)
    source = _source(request, upload_id, plate)
    if isinstance(source, HttpResponse):
        return source
    try:
        if not source.choices.get("confirmed"):
            raise RefusedError("Confirm the units, the vertical axis, the supports and the cases first.")
        loads = source.loads_to_check()
    except RefusedError as error:
        messages.error(request, str(error))
        return redirect("reactions_preview", draft_id, upload_id)
    form = _save_form(request, plate)
    if request.method == "POST" and request.POST.get("action") != "back":
        try:
            if response := _answer(request, plate, source=source, loads=loads, form=form):
                return response
        except RefusedError as error:
            messages.error(request, f"Nothing was changed. {error}")
    return render(request, "plates/supports.html", _verdicts(request, plate, source, loads) | {"form": form})


def _save_form(request: HttpRequest, plate: _PlateDraft) -> SaveSupportsForm:
    shown = {"project": plate.design.number("project"), "mark_start": f"{plate.case.mark or 'BP'}-"}
    projects = projects_of(editor(request)).filter(archived=False).order_by("-id")
    if request.POST.get("action") in ("save", "update"):
        return SaveSupportsForm(request.POST, projects=projects, initial=shown)
    typed = {name: request.POST[name] for name in ("project", "mark_start", "update") if name in request.POST}
    return SaveSupportsForm(None, projects=projects, initial=shown | typed)


def _seen(plate: _PlateDraft, source: ReactionsUpload) -> str:
    """Changes if another tab changes the plate or the way that the file is read."""
    return _digest([plate.design.inputs, source.choices])


def _digest(values: object) -> str:
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()


def _answer(
    request: HttpRequest, plate: _PlateDraft, *, source: ReactionsUpload, loads: PlateLoads, form: SaveSupportsForm
) -> HttpResponse | None:
    if request.POST.get("seen") != _seen(plate, source):
        raise RefusedError(
            "The plate or the choice of reactions has changed in another tab. These are the new results."
        )
    ticked = set(request.POST.getlist("only") or request.POST.getlist("supports"))
    chosen = [name for index, name in enumerate(loads.by_support) if str(index) in ticked]
    if not any(loads.by_support[name] for name in chosen):
        raise RefusedError("Tick at least one support that has load cases.")
    if not form.is_bound:
        return _take(request, plate, source=source, loads=loads, chosen=chosen)
    if not form.is_valid():
        return None
    project = form.projects[form.cleaned_data["project"]]
    plans = support_entries.plan_supports(
        project=project,
        plate=plate.case,
        loads=loads,
        supports=chosen,
        file_name=source.upload.name,
        prefix=form.cleaned_data["mark_start"],
        catalogue=plate.catalogue,
    )
    if not form.cleaned_data["update"]:
        support_entries.refuse_used_marks(plans)
    confirmed = _confirmed(request, plans)
    if confirmed is None:
        context = {"source": source, "loads": loads, "project": project}
        return render(request, "plates/update.html", plate.context | context | _update_preview(request, plate, plans))
    return _save(request, plate, project, confirmed, source.upload.name)


def _confirmed(request: HttpRequest, plans: list[SupportPlan]) -> list[SupportPlan] | None:
    """The plans to carry out. None while the user has still to see what they would do to the entries that exist."""
    if request.POST.get("action") != "update":
        needs_preview = any(plan.entry and (plan.changes_anything or plan.new is None) for plan in plans)
        return None if needs_preview else plans
    if request.POST.get("previewed") != _digest([plan.key for plan in plans]):
        messages.error(request, "Nothing was saved: an entry has changed since your preview. This is the new preview.")
        return None
    ticked = set(request.POST.getlist("entries"))
    if not ticked:
        messages.error(request, "Nothing was saved. Tick at least one entry.")
        return None
    return [plan for plan in plans if plan.key in ticked or not plan.changes_anything]


def _update_preview(request: HttpRequest, plate: _PlateDraft, plans: list[SupportPlan]) -> Json:
    names = ("seen", "supports", "own", "project", "mark_start", "update")
    carried = [(name, value) for name in names for value in request.POST.getlist(name)]
    # When the preview is shown again, an entry that has changed meanwhile must be ticked afresh.
    is_first = request.POST.get("action") != "update"
    ticked = set(request.POST.getlist("entries"))
    rows = [
        update_row(plan, support_entries.new_result(plan, plate.catalogue), plate.catalogue)
        | {"is_ticked": plan.key in ticked or (is_first and not plan.is_turned_otherwise)}
        for plan in plans
    ]
    return {
        "rows": worst_first(rows),
        "to_revise": sum(plan.changes_anything and plan.entry.state == State.ISSUED for plan in plans if plan.entry),
        "reason": request.POST.get("reason") or "Loads updated from the analysis.",
        "carried": [*carried, ("previewed", _digest([plan.key for plan in plans]))],
    }


def _save(
    request: HttpRequest, plate: _PlateDraft, project: Project, plans: list[SupportPlan], file_name: str
) -> HttpResponse:
    reference = plate.design.typed.get("drawing_reference")
    user = editor(request)
    said = {"drawing_reference": reference, "reason": request.POST.get("reason")}
    if import_jobs.are_many_supports(plans):
        return redirect(
            import_jobs.queue_supports(user=user, project=project, plans=plans, file_name=file_name, **said)
        )
    saved = support_entries.save_supports(user=user, project=project, plans=plans, **said)
    counts = f"{saved.created:,} new, {saved.updated:,} updated, {saved.unchanged:,} unchanged"
    messages.success(request, f"Saved the supports' entries: {counts}.")
    return redirect(project)


def _take(
    request: HttpRequest, plate: _PlateDraft, *, source: ReactionsUpload, loads: PlateLoads, chosen: list[str]
) -> HttpResponse:
    keep_own = request.POST.get("own") != "replace"
    values = reactions.taken_loads(plate.case, loads, supports=chosen, file_name=source.upload.name, keep_own=keep_own)
    typed = plate.design.changed(dict.fromkeys(values, "") | to_flat(values) | {"shown_load": ""}).typed
    kept = drafts.keep_draft(user=editor(request), typed=typed, draft_id=plate.draft.pk, version=plate.draft.version)
    taken = sum(len(loads.by_support[name]) for name in chosen)
    supports = len(chosen)
    messages.success(
        request, f"Took {taken:,} load case{pluralize(taken)} from {supports:,} support{pluralize(supports)}."
    )
    if loads.warnings:
        messages.warning(request, " ".join(loads.warnings[:5]))
    return redirect(step_url(kept, 1))


def _verdicts(request: HttpRequest, plate: _PlateDraft, source: ReactionsUpload, loads: PlateLoads) -> Json:
    ticked = set(request.POST.getlist("supports"))
    rows = [
        verdict_row(checked, loads) | {"index": index, "is_ticked": request.method != "POST" or str(index) in ticked}
        for index, checked in enumerate(
            check_supports(plate.case, loads, plate.catalogue, file_name=source.upload.name)
        )
    ]
    problems = [problem for problem in plate.design.result.problems if problem.field not in OF_THE_LOADS]
    if is_pending := bool(problems) and all(problem.missing for problem in problems):
        rows = [row | {"verdict": "pending"} for row in rows]
    loaded = [row for row in rows if row["verdict"] != NO_LOAD]
    cautions = list(dict.fromkeys(caution for row in loaded for caution in row["cautions"]))
    own = len(reactions.own_loads(plate.case))
    return plate.context | {
        "source": source,
        "loads": loads,
        "design": plate.design,
        "turns": loads.turns_in_words(list(loads.by_support)),
        "rows": worst_first(rows),
        "counts": Counter(row["verdict"] for row in rows).most_common(),
        "cautions": cautions,
        "warnings": loads.warnings_beside_result(loads.by_support) if cautions else loads.warnings,
        "left_out": len(source.file.supports) - len(rows),
        "problems": problems,
        "is_pending": is_pending,
        "needs_category": any(row["needs_category"] for row in rows),
        "has_own": own or reactions.has_unreadable_loads(plate.case),
        "has_examples": len(plate.case.given_loads) > own,
        "replaces": request.POST.get("own") == "replace",
        "seen": _seen(plate, source),
    }


urlpatterns = [
    path("design/<uuid:draft_id>/reactions/new/", upload_page, name="reactions_upload"),
    path("design/<uuid:draft_id>/reactions/<uuid:upload_id>/", preview_page, name="reactions_preview"),
    path("design/<uuid:draft_id>/reactions/<uuid:upload_id>/columns/", columns_page, name="reactions_columns"),
    path("design/<uuid:draft_id>/reactions/<uuid:upload_id>/supports/", supports_page, name="reactions_supports"),
]
