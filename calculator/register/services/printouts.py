"""Long documents as jobs of the worker.

Unlike a pack, a printout is no record. So one whose worker stops is not taken up again: its page offers to start anew.
"""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.db import Error as DatabaseError
from django.db import transaction
from django.db.models import QuerySet
from django.db.models.functions import Now
from django.utils import timezone

from anchorsite.accounts.models import User
from calculator.errors import RefusedError
from calculator.models import Printout, Project
from calculator.printing import (
    Document,
    PrinterLostError,
    PrintingUnavailableError,
    print_document,
    print_long_document,
)
from calculator.register.services.access import entries_of, projects_of

logger = logging.getLogger(__name__)

MAX_MARKS_AT_ONCE = 50
"""A document on a project of more entries is a long one."""
KEPT_FOR = timedelta(hours=1)
"""From when it was asked for. Later, it could be taken for the register as it then stands."""
ABANDONED_AFTER = timedelta(seconds=60)
_REPORT_SECONDS = 0.5

_BEGUN = (Printout.Status.CHECKING, Printout.Status.PRINTING)
_UNDER_WAY = (Printout.Status.QUEUED, *_BEGUN)
_STOPPED = "The worker stopped before it had finished, perhaps for want of memory."

Compose = Callable[[Printout, Callable[[], object]], tuple[str, Document]]
"""Gives a printout's file name and document. It calls its second argument after each mark."""


class _UnwantedError(Exception):
    """The printout was cancelled, or given up for dead."""


def has_long_documents(project: Project) -> bool:
    return entries_of(project).order_by()[MAX_MARKS_AT_ONCE:].exists()


def print_while_waiting(project: Project, document: Document) -> bytes:
    """A document on the whole project, for a request that answers with the PDF."""
    return print_long_document(document) if has_long_documents(project) else print_document(document)


def printouts_of(user: User) -> QuerySet[Printout]:
    own = Printout.objects.filter(requested_by=user, project__in=projects_of(user))
    return own.filter(requested_at__gt=timezone.now() - KEPT_FOR).defer("pdf").select_related("project")


def request_printout(*, user: User, project: Project, title: str, source: str, task: Any, **asked: str) -> Printout:
    """``task`` is given the printout's id and ``asked``. While the same one is still waiting, that one is returned.

    One that has begun is replaced, as the register may have changed since.
    """
    same = printouts_of(user).filter(source=source)
    with transaction.atomic():
        if waiting := same.filter(status=Printout.Status.QUEUED).first():
            return waiting
        Printout.objects.filter(pk__in=list(same.values_list("pk", flat=True))).only("pk").delete()
        printout = project.printouts.create(
            requested_by=user, title=title, source=source, mark_count=entries_of(project).count(), heartbeat_at=Now()
        )
        task.using(queue_name=f"documents-{user.pk}").enqueue(printout.pk, **asked)
    return printout


def cancel_printout(printout: Printout) -> None:
    """A worker that is making it stops within a second or two."""
    Printout.objects.filter(pk=printout.pk).delete()


def tidy_printouts() -> None:
    """It takes no lock unless there is something to do."""
    old = Printout.objects.filter(requested_at__lte=timezone.now() - KEPT_FOR)
    if old.exists():
        old.delete()
    silent = Printout.objects.filter(status__in=_BEGUN, heartbeat_at__lt=Now() - ABANDONED_AFTER)
    if silent.exists():
        silent.update(status=Printout.Status.FAILED, error=_STOPPED)


def make_printout(printout_id: int, compose: Compose) -> None:
    stored = Printout.objects.filter(pk=printout_id)
    if not stored.filter(status=Printout.Status.QUEUED).update(status=Printout.Status.CHECKING, heartbeat_at=Now()):
        return
    own = stored.filter(status__in=_UNDER_WAY)
    progress = _Progress(own)
    try:
        name, document = compose(stored.select_related("project__firm", "requested_by").get(), progress.count_mark)
        pdf = print_long_document(document, progress.count_pages)
        own.update(status=Printout.Status.READY, file_name=name, pdf=pdf)
    except (_UnwantedError, Printout.DoesNotExist):
        logger.info("Printout %s is no longer wanted.", printout_id)
    except (RefusedError, PrintingUnavailableError) as cause:
        own.update(status=Printout.Status.FAILED, error=str(cause))
    except Exception as cause:
        logger.exception("Printout %s failed.", printout_id)
        what = _STOPPED if isinstance(cause, PrinterLostError) else "Something went wrong in Anchorsite."
        own.update(status=Printout.Status.FAILED, error=f"{what} The server's log has the details.")


class _Progress:
    """Storing it is also the printout's heartbeat."""

    def __init__(self, own: QuerySet[Printout]) -> None:
        self._own = own
        self._marks = 0
        self._stored_at = time.monotonic()

    def count_mark(self) -> None:
        self._marks += 1
        if time.monotonic() - self._stored_at >= _REPORT_SECONDS:
            self._store(marks_done=self._marks)

    def count_pages(self, pages: int) -> None:
        self._store(status=Printout.Status.PRINTING, pages_done=pages)

    def _store(self, **fields: Any) -> None:
        # A colleague's long save is no reason to give up.
        with suppress(DatabaseError):
            if not self._own.update(heartbeat_at=Now(), **fields):
                raise _UnwantedError
        self._stored_at = time.monotonic()
