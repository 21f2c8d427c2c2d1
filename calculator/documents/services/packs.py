"""Calculation packs as background jobs.

The queue hands a task to one worker, but never learns that the worker was killed. So a pack keeps a heartbeat, and
``requeue_abandoned`` starts a new attempt when it stops. Every write names its attempt, which shuts out a worker that
was given up for dead and then came back.
"""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any

from django.db import Error as DatabaseError
from django.db import connection, transaction
from django.db.models import F, QuerySet
from django.db.models.functions import Now
from django.shortcuts import get_object_or_404
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.documents.services import pack_contents
from calculator.errors import RefusedError
from calculator.models import Pack, Project
from calculator.printing import PrintingUnavailableError
from calculator.register.services.access import lock_project, projects_of
from catalogue.store import catalogue_for

logger = logging.getLogger(__name__)

HEARTBEAT = timedelta(seconds=2)
ABANDONED_AFTER = timedelta(seconds=30)
"""Longer than SQLite lets one writer keep another waiting."""
MAX_ATTEMPTS = 3

_UNDER_WAY = (Pack.Status.QUEUED, Pack.Status.BUILDING)


class _SupersededError(Exception):
    """The pack was deleted, or handed to another worker."""


def packs_of(project: Project) -> QuerySet[Pack]:
    return project.packs.defer("pdf").select_related("requested_by").order_by("-pk")


def get_pack(user: User, pack_id: int) -> Pack:
    packs = Pack.objects.filter(project__in=projects_of(user))
    return get_object_or_404(packs.defer("pdf").select_related("project"), pk=pack_id)


def request_pack(
    *, user: User, project: Project, scope: str, with_attachments: bool = True, is_brief: bool = False
) -> Pack:
    """Queue a pack. While the same one is still waiting, that one is returned."""
    require_editor(user)
    if scope not in Pack.Scope.values:
        raise RefusedError("Choose all current revisions or issued revisions only.", field="scope")
    count = pack_contents.count_sheets(project, scope)
    # The queue is a table, so the pack and its task are saved together or not at all.
    with transaction.atomic():
        asked = {"scope": scope, "with_attachments": with_attachments, "is_brief": is_brief}
        if waiting := packs_of(project).filter(status=Pack.Status.QUEUED, **asked).first():
            return waiting
        pack = project.packs.create(requested_by=user, sheet_count=count, heartbeat_at=Now(), **asked)
        _enqueue(pack)
    return packs_of(project).get(pk=pack.pk)


@transaction.atomic
def require_deletable(*, user: User, pack: Pack) -> None:
    if lock_project(user, pack.project_id, even_if_archived=True).archived:
        raise RefusedError("This project is archived, so its packs stay. Unarchive it to delete one.")


@transaction.atomic
def delete_pack(*, user: User, pack: Pack) -> None:
    """A worker that is building it stops at its next sheet."""
    require_deletable(user=user, pack=pack)
    Pack.objects.filter(pk=pack.pk).delete()


def requeue_abandoned() -> int:
    """Queue again each pack whose worker has gone, and say how many. Any number of workers may call this often."""
    silent = Pack.objects.filter(status__in=_UNDER_WAY, heartbeat_at__lt=Now() - ABANDONED_AFTER)
    requeued = 0
    for pack_id in list(silent.values_list("pk", flat=True)):
        with transaction.atomic():
            pack = silent.select_for_update().defer("pdf").filter(pk=pack_id).first()
            if pack is None:
                continue
            its_task = DBTaskResult.objects.filter(pk__in=[pack.task_id] if pack.task_id else [])
            if pack.status == Pack.Status.QUEUED and its_task.filter(status="READY").exists():
                Pack.objects.filter(pk=pack_id).update(heartbeat_at=Now())
                continue
            its_task.filter(status="RUNNING").update(status="FAILED", finished_at=Now())
            logger.warning("Pack %s was abandoned in attempt %s.", pack_id, pack.attempt)
            requeued += _try_again(pack, "the worker stopped before it had finished, perhaps for want of memory")
    return requeued


@task()
def build_pack(pack_id: int) -> None:
    """Queued tasks name this function by its path, so a move must leave it importable from the old one."""
    pack = _claim(pack_id)
    if pack is None:
        return

    def record(**fields: Any) -> None:
        if not _this_attempt(pack).update(heartbeat_at=Now(), **fields):
            raise _SupersededError

    try:
        with _heartbeat(pack):
            catalogue = catalogue_for(pack.project.firm_id)
            snapshot = pack_contents.take_snapshot(
                pack.project, pack.scope, catalogue, with_attachments=pack.with_attachments, is_brief=pack.is_brief
            )
            record(sheet_count=len(snapshot.sheets), is_draft=snapshot.is_draft)
            pdf, pages = pack_contents.print_pack(snapshot, pack.requested_by, lambda done: record(sheets_done=done))
            record(status=Pack.Status.READY, pdf=pdf, size=len(pdf), page_count=pages, finished_at=Now())
    except _SupersededError:
        logger.info("Pack %s no longer needs attempt %s.", pack_id, pack.attempt)
    except (RefusedError, PrintingUnavailableError) as cause:
        _fail(pack, str(cause))
    except Exception as cause:
        logger.exception("Pack %s failed in attempt %s.", pack_id, pack.attempt)
        with transaction.atomic():
            if _this_attempt(pack).select_for_update().values("pk").first():
                what = "the database could not be read or written" if isinstance(cause, DatabaseError) else None
                _try_again(pack, what or f"printing failed ({type(cause).__name__})")


def _enqueue(pack: Pack) -> None:
    queued = build_pack.using(queue_name=f"packs-{pack.requested_by_id}").enqueue(pack.pk)
    Pack.objects.filter(pk=pack.pk).update(
        status=Pack.Status.QUEUED, task_id=queued.id, sheets_done=0, heartbeat_at=Now()
    )


def _claim(pack_id: int) -> Pack | None:
    packs = Pack.objects.filter(pk=pack_id)
    with transaction.atomic():
        won = packs.filter(status=Pack.Status.QUEUED).update(
            status=Pack.Status.BUILDING, attempt=F("attempt") + 1, heartbeat_at=Now()
        )
        return packs.select_related("project__firm", "requested_by").get() if won else None


def _this_attempt(pack: Pack) -> QuerySet[Pack]:
    return Pack.objects.filter(pk=pack.pk, attempt=pack.attempt, status=pack.status)


def _try_again(pack: Pack, cause: str) -> bool:
    if pack.attempt < MAX_ATTEMPTS:
        _enqueue(pack)
        return True
    _fail(
        pack,
        f"The pack was tried {pack.attempt} times. The last time, {cause}. No record was changed. "
        "The server's log has the details.",
    )
    return False


def _fail(pack: Pack, message: str) -> None:
    _this_attempt(pack).update(status=Pack.Status.FAILED, error=message, finished_at=Now())


@contextmanager
def _heartbeat(pack: Pack) -> Iterator[None]:
    """Beats from a thread, since one long sheet, or binding them all, can outlast ``ABANDONED_AFTER``."""
    stopped = threading.Event()

    def beat() -> None:
        while not stopped.wait(HEARTBEAT.total_seconds()):
            try:
                _this_attempt(pack).update(heartbeat_at=Now())
            except DatabaseError:
                logger.warning("Pack %s missed a heartbeat.", pack.pk)
                connection.close()
        connection.close()

    thread = threading.Thread(target=beat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopped.set()
        thread.join()
