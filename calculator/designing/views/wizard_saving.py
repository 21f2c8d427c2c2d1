"""The wizard's ways to save, and the questions that come first where saving would replace something."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from anchorsite.accounts.access import signed_in
from calculator.designing.services import drafts
from calculator.designing.views.wizard_pages import find_entry, go_to
from calculator.designing.views.wizard_tabs import Page, keep_for_tab
from calculator.designing.wizard import starting
from calculator.designing.wizard.design import ENTRY_KEYS, Design
from calculator.designing.wizard.fingerprints import meanings
from calculator.designing.wizard.merging import DesignMerge, choices_in
from calculator.errors import EditConflictError, RefusedError
from calculator.models import Entry
from calculator.register.services.access import get_entry
from calculator.register.services.marks import mark_digest

SAVE_ACTIONS = ("save", "save_as_new", "save_over", "save_renamed")
"""``save_over`` merges with a colleague's changes."""

_MERGED_VERDICTS = {
    "fail": "it fails",
    "refused": "it is refused",
    "pending": "it lacks an input",
    "no_load": "it has no load",
}


def save(request: HttpRequest, design: Design, action: str, page: Page) -> HttpResponse:
    """Whatever stops the save, the page comes back with ``design`` as it was typed, still tied to its entry."""
    user = signed_in(request)
    entry = find_entry(user, design)
    to_save = design
    if action == "save_as_new":
        to_save = _as_new(design, entry)
    elif entry and action == "save_over":
        merge = DesignMerge(design, starting.as_stored(entry, design.catalogue), choices_in(request.POST))
        if request.POST.get("their_version") != str(entry.version) or not merge.is_settled:
            messages.error(request, "Not saved. The differences have changed since you saw them: look again.")
            return go_to(request, design, page)
        to_save = merge.design.changed(starting.link_to(entry, design.catalogue))
    if to_save.question:
        return ask_for_anchor_count(request, design, page)
    if entry and action in ("save", "save_over") and _may_mean_another_entry(to_save, entry):
        return go_to(request, to_save, page, {"rename": "1"})
    if entry and action != "save_as_new":
        to_save = _in_stored_spelling(to_save, entry)
    try:
        saved = _write(request, to_save)
    except EditConflictError:
        # The page says who saved, and offers the ways forward.
        return go_to(request, design, page)
    except RefusedError as refusal:
        messages.error(request, f"Not saved. {refusal}")
        if refusal.field == "reason" and not design.is_one_page:
            design.step = design.steps[-1]
        return go_to(request, design, page)
    # Back, then Save again, must edit this entry and not add a second.
    link = starting.link_to(saved, design.catalogue) | {"mark": saved.mark, "opened_to_edit": "", "replaced_anchor": ""}
    keep_for_tab(request, to_save.changed(link), page)
    if action != "save_over":
        messages.success(request, f"Saved {saved.mark}.")
    elif to_save.verdict == "pass":
        messages.success(request, f"Saved {saved.mark}. With the changes merged, it passes.")
    else:
        messages.warning(request, f"Saved {saved.mark}. With the changes merged, {_MERGED_VERDICTS[to_save.verdict]}.")
    return redirect(saved)


def ask_for_anchor_count(request: HttpRequest, design: Design, page: Page) -> HttpResponse:
    """Without it, the sheet would be that of a single anchor."""
    messages.error(request, "Give the number of anchors in the row first, or clear the spacing.")
    if not design.is_one_page:
        design.step = 1
    return go_to(request, design, page)


def _write(request: HttpRequest, design: Design) -> Entry:
    user = signed_in(request)
    entry = drafts.save_design(
        user=user,
        case=design.case,
        typed=design.typed,
        project_id=design.number("project"),
        entry_id=design.number("entry"),
        version=design.number("entry_version") or 0,
        reason=request.POST.get("reason"),
    )
    return get_entry(user, entry.pk)


def _as_new(design: Design, entry: Entry | None) -> Design:
    changes = dict.fromkeys(ENTRY_KEYS, "")
    if entry and design.case.mark and design.number("project") == entry.project_id:
        changes["mark"] = drafts.mark_beside(entry, design.case.mark)
    return design.changed(changes)


def _may_mean_another_entry(design: Design, entry: Entry) -> bool:
    """Someone who saves, goes Back and types another mark is often designing the next fixing."""
    if "opened_to_edit" in design.typed or design.number("entry_version") != entry.version:
        return False
    return mark_digest(design.case.mark or "") != entry.mark_digest


def _in_stored_spelling(design: Design, entry: Entry) -> Design:
    """A schedule may name the product by its title and the size as 16. The lists' own spelling of them is no edit."""
    stored = starting.as_stored(entry, design.catalogue)
    mine = meanings(design)
    theirs = meanings(stored)
    names = ("product", "size")
    if any(mine.get(name) != theirs.get(name) for name in names):
        return design
    return design.changed({name: stored.typed.get(name, "") for name in names})
