"""Checks and saves as-built variations. None changes the revision that it varies, or any quantity."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator import engine
from calculator.engine import PASS, AsBuilt, Report, Result, SiteFix, SiteLayout, quoted
from calculator.errors import EditConflictError, RefusedError
from calculator.files.attachments import FileToAttach, read_attachment
from calculator.files.limits import UnreadableFileError
from calculator.models import Action, Entry, Revision, State, Variation
from calculator.register.services.access import get_entry
from calculator.register.services.changes import FieldChange
from calculator.register.services.checks import PROGRAM_VERSION
from calculator.register.services.history import when_in
from calculator.register.services.site_figures import checked_as_stored
from calculator.register.services.typed_values import read_text
from calculator.site_work.services.access import get_variation, lock_for_site_work, required_issue, variations_of
from calculator.site_work.services.differences import read_differences
from calculator.site_work.services.locations import location_digest
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for

MAX_VARIATIONS = 1000
"""Of one entry."""
_LABELS = {
    "location": "Location",
    "site_reference": "Site's reference",
    "instruction": "Instruction",
    "summary": "Differences",
    "revision_number": "Revision",
    "verdict": "Verdict",
}


@dataclass(frozen=True)
class IssuedDesign:
    """An issued revision as today's program checks it, ready to be varied."""

    revision: Revision
    result: Result
    catalogue: Catalogue

    @classmethod
    def of(cls, revision: Revision) -> "IssuedDesign":
        catalogue = catalogue_for(revision.entry.project.firm_id)
        result, used = checked_as_stored(revision.case, revision.report["firm_product"], catalogue)
        if result.verdict != PASS or result.case.kind.moves.on_site is None:
            raise RefusedError(f"Revision {revision.number} cannot be varied: it does not pass with today's program.")
        return cls(revision, result, used)

    @property
    def fixing(self) -> engine.Json:
        return self.revision.report["fixing"] or {}

    @cached_property
    def layout(self) -> SiteLayout:
        return engine.site_layout(self.result.case)

    def varied(self, given: Mapping[str, Any]) -> "Trial":
        differences = read_differences(given, self.result.case, depth=self.fixing["depth"])
        return Trial(self, engine.check_as_built(self.result, differences, self.catalogue))


@dataclass(frozen=True)
class Trial:
    """A location as it is built, checked but not stored."""

    design: IssuedDesign
    built: AsBuilt

    @property
    def differs(self) -> bool:
        return bool(self.built.differences.as_json())

    @property
    def layout(self) -> SiteLayout:
        return engine.site_layout(self.design.result.case, self.built.differences)

    @cached_property
    def report(self) -> Report:
        return engine.as_built_report(self.built, self.design.catalogue)

    def fixes(self) -> list[SiteFix]:
        return engine.as_built_fixes(self.built, self.design.catalogue)


@dataclass(frozen=True, slots=True, kw_only=True)
class Typed:
    """What someone gives for a variation."""

    location: object
    differences: Mapping[str, Any]
    site_reference: object = ""
    instruction: object = ""
    photo: tuple[str, bytes] | None = None
    """A name and content. Without one, any that it has stays."""
    removes_photo: bool = False
    revision_number: int | None = None
    """That of the issue which they were looking at."""


def add_variation(*, user: User, entry: Entry, typed: Typed, replaces: Variation | None = None) -> Variation:
    """Against the entry's latest issue. One that fails or is refused is saved too, with that verdict."""
    require_editor(user)
    columns, photo = _checked(entry, typed)
    with transaction.atomic():
        lock_for_site_work(user, entry.project_id)
        entry = get_entry(user, entry.pk)
        _require_latest_issue(entry, columns["revision_number"])
        if replaces is not None:
            replaces = _replaceable(entry, replaces)
            if not typed.removes_photo:
                columns |= {"photo": replaces.photo, "photo_name": replaces.photo_name}
        _require_free_location(entry, columns["location"], besides=[replaces])
        number = (entry.variations.aggregate(last=Max("number"))["last"] or 0) + 1
        if number > MAX_VARIATIONS:
            raise RefusedError(f"An entry has at most {MAX_VARIATIONS:,} variations.")
        variation = entry.variations.create(
            number=number, replaces=replaces, designer=user, designed_at=timezone.now(), **(columns | photo)
        )
        comment = f"To replace variation {replaces.number}." if replaces else ""
        variation.events.create(entry=entry, user=user, action=Action.CREATED, comment=comment)
    return get_variation(user, variation.pk)


def change_variation(*, user: User, variation: Variation, typed: Typed, version: int) -> Variation:
    """It returns to draft, and is checked against the entry's latest issue."""
    require_editor(user)
    columns, photo = _checked(variation.entry, typed)
    with transaction.atomic():
        variation = locked_as_seen(user, variation, version)
        if not variation.is_open:
            raise RefusedError(f"{variation} is {variation.ending or 'issued'}, so it cannot be changed.")
        _require_latest_issue(variation.entry, columns["revision_number"])
        _require_free_location(variation.entry, columns["location"], besides=[variation, variation.replaces])
        changes = [
            FieldChange(label=label, old=str(getattr(variation, name)), new=str(columns[name]))
            for name, label in _LABELS.items()
            if getattr(variation, name) != columns[name]
        ]
        if photo and (photo["photo_name"] or variation.photo_name):
            changes.append(FieldChange(label="Photo", old=variation.photo_name, new=photo["photo_name"]))
        if not changes and is_same_result(variation.report, columns["result"]):
            return variation
        signatures: dict[str, Any] = {
            "designer": user,
            "designed_at": timezone.now(),
            "checker": None,
            "checked_at": None,
        }
        action = Action.EDITED if changes else Action.RECALCULATED
        record_step(user, variation, action, changes=changes, state=State.DRAFT, **columns, **photo, **signatures)
    return get_variation(user, variation.pk)


@transaction.atomic
def withdraw_variation(*, user: User, variation: Variation, version: int, reason: str) -> None:
    """It stays on record, and in the close-out."""
    variation = locked_as_seen(user, variation, version)
    if not (reason := read_text(reason, field="reason")):
        raise RefusedError("Reason is required: say what stands at this location instead.", field="reason")
    if variation.ending:
        raise RefusedError(f"{variation} is already {variation.ending}.")
    if other := variations_of(variation.entry).filter(replaces=variation, ending="").first():
        raise RefusedError(f"{other} is to replace it. Issue or withdraw that one first.")
    record_step(user, variation, Variation.Ending.WITHDRAWN, comment=reason, ending=Variation.Ending.WITHDRAWN)


def fixes_for(variation: Variation) -> list[SiteFix]:
    try:
        return IssuedDesign.of(variation.revision).varied(variation.differences).fixes()
    except RefusedError:
        return []


def is_same_result(stored: Report, present: Report) -> bool:
    """As far as a reader of its instruction could tell."""

    def shown(report: Report) -> tuple[object, ...]:
        return report["verdict"], engine.ratio(report["peak_utilisation"] or 0), report["cautions"]

    return shown(stored) == shown(present)


def locked_as_seen(user: User, variation: Variation, version: int) -> Variation:
    """Nobody signs or replaces what they have not seen. Call it in a transaction."""
    project = lock_for_site_work(user, variation.entry.project_id)
    variation = get_variation(user, variation.pk)
    if variation.version != version:
        last = variation.events.select_related("user").latest("id")
        message = (
            f"{variation} was {last.action} by {last.user.name} on {when_in(project, last.at)}, after you opened it."
        )
        raise EditConflictError(message, version=variation.version)
    return variation


def record_step(
    user: User,
    variation: Variation,
    action: str,
    *,
    comment: str = "",
    changes: list[FieldChange] | None = None,
    **columns: Any,
) -> None:
    """The caller holds the project's lock."""
    Variation.objects.filter(pk=variation.pk).update(version=variation.version + 1, **columns)
    variation.events.create(
        entry_id=variation.entry_id, user=user, action=action, comment=comment, changes=changes or []
    )


def _checked(entry: Entry, typed: Typed) -> tuple[dict[str, Any], dict[str, Any]]:
    """A variation's columns, and those of its photo if that changes. It is made before the project is locked."""
    texts = {
        name: read_text(getattr(typed, name), field=name) for name in ("location", "site_reference", "instruction")
    }
    if not texts["location"]:
        raise RefusedError("Location is required: name the one fixing that differs.", field="location")
    issue = required_issue(entry)
    _require_latest_issue(entry, typed.revision_number or issue.number)
    design = IssuedDesign.of(issue)
    trial = design.varied(typed.differences)
    if not trial.differs:
        raise RefusedError(
            "Nothing differs from the design yet. Move an anchor, or give a depth or an edge.", field="differences"
        )
    report = trial.report
    columns = texts | {
        "location_digest": location_digest(texts["location"]),
        "revision": issue,
        "revision_number": issue.number,
        "differences": trial.built.differences.as_json(),
        "result": report,
        "verdict": report["verdict"],
        "peak_utilisation": report["peak_utilisation"],
        "warning_labels": "\n".join(warning["label"] for warning in report["warnings"]),
        "summary": " ".join(report["as_built"]["differences"]),
        "proof_ceiling": report["as_built"]["proof_ceiling"],
        "program_version": PROGRAM_VERSION,
        "catalogue_version": design.catalogue.version,
    }
    if typed.photo:
        photo = _read_photo(*typed.photo)
        return columns, {"photo": photo.content, "photo_name": photo.name}
    return columns, {"photo": None, "photo_name": ""} if typed.removes_photo else {}


def _read_photo(name: str, content: bytes) -> FileToAttach:
    if content and not content.startswith((b"\x89PNG", b"\xff\xd8")):
        raise RefusedError(f"{quoted(engine.storable(name))} is not a PNG or JPEG picture.", field="photo")
    try:
        return read_attachment(name, content)
    except UnreadableFileError as error:
        raise RefusedError(str(error), field="photo") from None


def _require_latest_issue(entry: Entry, number: int) -> None:
    if entry.issued_number != number:
        raise RefusedError(
            f"Revision {entry.issued_number} is now the latest issue. Look at its layout, then save again."
        )


def _replaceable(entry: Entry, replaced: Variation) -> Variation:
    found = entry.variations.filter(pk=replaced.pk, state=State.ISSUED, ending="").defer("pdf", "sheet_pdf").first()
    if found is None:
        raise RefusedError(f"{replaced} is not this entry's standing instruction, so it cannot be replaced.")
    if other := variations_of(entry).filter(replaces=found, ending="").first():
        raise RefusedError(f"{other} is already to replace {str(found).lower()}. Edit that one.")
    return found


def _require_free_location(entry: Entry, location: str, *, besides: list[Variation | None]) -> None:
    same = variations_of(entry).filter(location_digest=location_digest(location), ending="")
    if other := same.exclude(pk__in=[each.pk for each in besides if each]).last():
        raise RefusedError(
            f"{other} is already for {quoted(other.location)}. {'Edit' if other.is_open else 'Revise'} that one, "
            "so that all that differs there is checked together.",
            field="location",
        )
