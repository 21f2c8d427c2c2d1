"""Sees a large import through the worker's queue, though workers be killed.

As with a pack, the job keeps a heartbeat, and every write names its attempt. The last such write is in the transaction
that saves the entries, so they are saved once, and never by an attempt that was cancelled or given up for dead.
"""

import logging
import threading
from collections.abc import Callable
from datetime import timedelta
from typing import Any, Self

from django.db import Error as DatabaseError
from django.db import connection, transaction
from django.db.models import F, QuerySet
from django.db.models.functions import Now
from django_tasks_db.models import DBTaskResult

from calculator.models import ImportJob

logger = logging.getLogger(__name__)

HEARTBEAT = timedelta(seconds=1)
ABANDONED_AFTER = timedelta(seconds=30)
"""Longer than SQLite lets one writer keep another waiting."""
MAX_ATTEMPTS = 3
UNDER_WAY = (ImportJob.Status.QUEUED, ImportJob.Status.RUNNING)


class SupersededError(Exception):
    """The import was cancelled, or handed to another worker."""


def end(jobs: QuerySet[ImportJob], status: ImportJob.Status, **fields: Any) -> bool:
    """False if none was under way."""
    return jobs.filter(status__in=UNDER_WAY).update(status=status, order=b"", finished_at=Now(), **fields) > 0


class Attempt:
    """While it is entered, a thread stores its progress. That is also its heartbeat."""

    def __init__(self, job: ImportJob) -> None:
        self.job = job
        self._read = self._checked = 0
        self._is_superseded = False
        self._stopped = threading.Event()
        self._heart = threading.Thread(target=self._beat, daemon=True)

    @classmethod
    def claim(cls, job_id: int) -> Self | None:
        job = ImportJob.objects.filter(pk=job_id)
        with transaction.atomic():
            waiting = job.filter(status=ImportJob.Status.QUEUED)
            if waiting.update(status=ImportJob.Status.RUNNING, attempt=F("attempt") + 1, heartbeat_at=Now()):
                return cls(job.select_related("project", "requested_by").get())
        return None

    @property
    def own(self) -> QuerySet[ImportJob]:
        """Its job, for as long as that is still its own."""
        return ImportJob.objects.filter(pk=self.job.pk, attempt=self.job.attempt, status=ImportJob.Status.RUNNING)

    def advance(self, *, read: int = 0, checked: int = 0) -> None:
        if self._is_superseded:
            raise SupersededError
        self._read += read
        self._checked += checked

    def __enter__(self) -> Self:
        self._heart.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stopped.set()
        self._heart.join()

    def _beat(self) -> None:
        while not self._stopped.wait(HEARTBEAT.total_seconds()):
            try:
                progress = {"rows_read": self._read, "rows_checked": self._checked}
                self._is_superseded = not self.own.update(heartbeat_at=Now(), **progress)
            except DatabaseError:
                logger.warning("Import %s missed a heartbeat.", self.job.pk)
                connection.close()
        connection.close()


def retry_abandoned(enqueue: Callable[[ImportJob], object]) -> None:
    """Any number of workers may call this often. It takes no lock unless a job has fallen silent."""
    silent = ImportJob.objects.filter(status__in=UNDER_WAY, heartbeat_at__lt=Now() - ABANDONED_AFTER).defer("order")
    for job_id in list(silent.values_list("pk", flat=True)):
        with transaction.atomic():
            if job := silent.select_for_update().filter(pk=job_id).first():
                _retry(job, enqueue)


def _retry(job: ImportJob, enqueue: Callable[[ImportJob], object]) -> None:
    stored = ImportJob.objects.filter(pk=job.pk)
    task = DBTaskResult.objects.filter(pk=job.task_id)
    if job.status == ImportJob.Status.QUEUED and task.filter(status="READY").exists():
        stored.update(heartbeat_at=Now())
        return
    logger.warning("Import %s was abandoned in attempt %s.", job.pk, job.attempt)
    task.filter(status="RUNNING").update(status="FAILED", finished_at=Now())
    if job.attempt < MAX_ATTEMPTS:
        enqueue(job)
    else:
        cause = f"In each of {job.attempt} attempts the worker stopped or lost the database. The server's log says why."
        end(stored, ImportJob.Status.FAILED, error=cause)
