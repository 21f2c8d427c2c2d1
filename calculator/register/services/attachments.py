"""An entry's attachments. They belong to its revision, so to change them is an edit."""

import hashlib
from collections.abc import Collection, Iterable, Mapping, Sequence

from django.db import transaction
from django.http import Http404

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.engine import quoted, read_case
from calculator.errors import RefusedError
from calculator.files.attachments import FileToAttach, read_attachment
from calculator.files.limits import UnreadableFileError
from calculator.models import Action, AttachedFile, Attachment, Entry, Revision
from calculator.register.services.access import get_entry, lock_project
from calculator.register.services.changes import FieldChange
from calculator.register.services.history import edit_conflict
from calculator.register.services.kept_products import as_used
from calculator.register.services.revisions import Calculation, Edit, write_edits
from catalogue.store import catalogue_for

MAX_ATTACHMENTS = 20


def change_attachments(
    *,
    user: User,
    entry: Entry,
    version: int,
    added: Iterable[tuple[str, bytes]] = (),
    added_in_pack: bool = True,
    removed: Collection[str] = (),
    in_pack: Mapping[str, bool] | None = None,
    reason: str | None = None,
) -> Entry:
    """Makes all of the changes or none. ``added`` are names and contents, and the others go by digest."""
    require_editor(user)
    try:
        files = [read_attachment(name, content) for name, content in added]
    except UnreadableFileError as error:
        raise RefusedError(str(error), field="file") from None
    if entry.version != version:
        raise edit_conflict(entry)
    revision = entry.current_revision
    catalogue = as_used(revision.report["firm_product"], catalogue_for(user.firm_id))
    calculation = Calculation.of(read_case(revision.case), catalogue)
    before: list[Attachment] = entry.attachments
    kept = [each.copy() for each in before if each["digest"] not in removed]
    for each in kept:
        each["in_pack"] = (in_pack or {}).get(each["digest"], each["in_pack"])
    new = [_describe(file, in_pack=added_in_pack) for file in files]
    _require_room([*kept, *new])
    changes = _changes(before, [*kept, *new])
    if not changes:
        return entry
    with transaction.atomic():
        lock_project(user, entry.project_id)
        entry = get_entry(user, entry.pk)
        if entry.version != version:
            raise edit_conflict(entry)
        entry.attachments = [*kept, *new]
        edit = Edit(entry=entry, details=entry.details, calculation=calculation, action=Action.EDITED, changes=changes)
        edit.reason = reason
        write_edits(user=user, edits=[edit])
        for file, attachment in zip(files, new, strict=True):
            if not entry.files.filter(digest=attachment["digest"]).exists():
                entry.files.create(digest=attachment["digest"], content=file.content)
        _erase_unused_files(entry)
    return get_entry(user, entry.pk)


def find_attachment(revision: Revision, digest: str) -> Attachment:
    for attachment in revision.attachments:
        if attachment["digest"] == digest:
            return attachment
    raise Http404("This revision has no such attachment.")


def content_of(entry_id: int, attachment: Attachment) -> bytes:
    """An attachment of a draft may have been removed since the draft was read."""
    files = AttachedFile.objects.filter(entry=entry_id, digest=attachment["digest"])
    content = files.values_list("content", flat=True).first()
    if content is None:
        raise Http404("This attachment has just been removed.")
    return bytes(content)


def copy_files(entry: Entry) -> None:
    """Gives a new copy of an entry the files that it lists, from any of the firm's entries that has them."""
    for attachment in entry.attachments:
        files = AttachedFile.objects.filter(entry__project__firm=entry.project.firm_id, digest=attachment["digest"])
        content = files.values_list("content", flat=True).first()
        if content is None:
            raise RefusedError(f"Nothing was copied: {quoted(attachment['name'])} has just been removed. Try again.")
        entry.files.create(digest=attachment["digest"], content=content)


def in_words(attachment: Attachment) -> str:
    """With enough of its digest to tell two files of one name apart."""
    place = "in the pack" if attachment["in_pack"] else "not in the pack"
    return f"{attachment['name']} ({attachment['digest'][:12]}), {place}"


def _describe(file: FileToAttach, *, in_pack: bool) -> Attachment:
    return Attachment(
        digest=hashlib.sha256(file.content).hexdigest(),
        name=file.name,
        extension=file.extension,
        size=len(file.content),
        pages=file.pages,
        in_pack=in_pack,
    )


def _require_room(attachments: Sequence[Attachment]) -> None:
    if len(attachments) > MAX_ATTACHMENTS:
        raise RefusedError(f"An entry has at most {MAX_ATTACHMENTS} attachments.", field="file")
    first: dict[str, Attachment] = {}
    for attachment in attachments:
        if (same := first.setdefault(attachment["digest"], attachment)) is not attachment:
            raise RefusedError(f"That file is already attached, as {quoted(same['name'])}.", field="file")


def _changes(before: Sequence[Attachment], after: Sequence[Attachment]) -> list[FieldChange]:
    old = {each["digest"]: in_words(each) for each in before}
    new = {each["digest"]: in_words(each) for each in after}
    changes = (FieldChange(label="Attachment", old=old.get(key, ""), new=new.get(key, "")) for key in old | new)
    return [change for change in changes if change["old"] != change["new"]]


def _erase_unused_files(entry: Entry) -> None:
    lists = entry.revisions.values_list("attachments", flat=True)
    entry.files.exclude(digest__in={each["digest"] for attachments in lists for each in attachments}).delete()
