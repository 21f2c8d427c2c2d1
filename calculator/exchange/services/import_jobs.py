"""A large import, of a schedule or of reactions, is saved by the worker while its owner watches."""

import json
import logging
import zlib
from collections.abc import Callable, Iterator, Sequence
from datetime import timedelta
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import Error as DatabaseError
from django.db import transaction
from django.db.models import QuerySet
from django.db.models.functions import Now
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django_tasks import task

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.engine import Json, read_case
from calculator.errors import RefusedError
from calculator.exchange.services import importing, job_attempts, support_entries
from calculator.exchange.services.job_attempts import UNDER_WAY, Attempt, SupersededError
from calculator.exchange.services.support_entries import SupportPlan
from calculator.models import ImportJob, Project, Upload
from calculator.register.services.access import lock_project, projects_of
from calculator.register.services.entries import EntryRow, Saved, save_entries

logger = logging.getLogger(__name__)

# Up to these, a save takes a second or two, and a page of progress would only be in the way.
MAX_ROWS_AT_ONCE = 500
MAX_BYTES_AT_ONCE = 250_000
MAX_SUPPORTS_AT_ONCE = 100
MAX_LOAD_CASES_AT_ONCE = 3000

KEPT_FOR = timedelta(days=7)
CANCELLED = "You cancelled it."


def is_large_schedule(upload: Upload, row_count: int) -> bool:
    """A file of a few plates is large if they have many load cases."""
    return row_count > MAX_ROWS_AT_ONCE or len(upload.content) > MAX_BYTES_AT_ONCE


def are_many_supports(plans: Sequence[SupportPlan]) -> bool:
    load_counts = [len(plan.new.given_loads) for plan in plans if plan.new and plan.changes_anything]
    return len(load_counts) > MAX_SUPPORTS_AT_ONCE or sum(load_counts) > MAX_LOAD_CASES_AT_ONCE


def queue_schedule(*, user: User, project: Project, upload: Upload, row_count: int, **agreed: Any) -> ImportJob:
    """``agreed`` are arguments of ``finish_import``. While the upload has a job under way, that one is returned."""
    order = {"choices": upload.choices, "agreed": agreed}
    return _queue(user, project, order, name=upload.name, upload_id=upload.pk, row_count=row_count)


def queue_supports(
    *,
    user: User,
    project: Project,
    plans: Sequence[SupportPlan],
    file_name: str,
    drawing_reference: str | None = None,
    reason: str | None = None,
) -> ImportJob:
    rows, comment = support_entries.rows_to_save(plans, drawing_reference)
    order = {
        "rows": [[row.case.as_json(), row.location, row.drawing_reference, row.version] for row in rows],
        "comment": comment,
        "reason": reason,
        "unchanged": len(plans) - len(rows),
    }
    return _queue(user, project, order, name=file_name, upload_id=None, row_count=len(rows))


def jobs_of(user: User) -> QuerySet[ImportJob]:
    """Like a preview, a job is its owner's alone. The newest comes first."""
    jobs = ImportJob.objects.filter(requested_by=user, project__in=projects_of(user))
    return jobs.defer("order").order_by("-pk")


def recent_jobs(user: User, project: Project) -> list[ImportJob]:
    return list(jobs_of(user).filter(project=project, requested_at__gt=timezone.now() - KEPT_FOR)[:5])


def get_job(user: User, job_id: int) -> ImportJob:
    return get_object_or_404(jobs_of(user).select_related("project"), pk=job_id)


def job_under_way(user: User, upload_id: object) -> ImportJob | None:
    return jobs_of(user).filter(upload_id=str(upload_id), status__in=UNDER_WAY).first()


def cancel(*, user: User, job: ImportJob) -> bool:
    """False if it had already ended."""
    require_editor(user)
    return job_attempts.end(jobs_of(user).filter(pk=job.pk), ImportJob.Status.FAILED, error=CANCELLED)


def requeue_abandoned_imports() -> None:
    job_attempts.retry_abandoned(_enqueue)


def _queue(user: User, project: Project, order: Json, **fields: Any) -> ImportJob:
    packed = zlib.compress(json.dumps(order).encode(), 1)
    # The queue is a table, so the job and its task are saved together or not at all.
    with transaction.atomic():
        lock_project(user, project.pk)
        if fields["upload_id"] and (job := job_under_way(user, fields["upload_id"])):
            return job
        ImportJob.objects.filter(finished_at__lt=timezone.now() - KEPT_FOR).delete()
        job = project.import_jobs.create(requested_by=user, order=packed, heartbeat_at=Now(), **fields)
        _enqueue(job)
    return job


def _enqueue(job: ImportJob) -> None:
    queued = run_import.using(queue_name=f"imports-{job.requested_by_id}").enqueue(job.pk)
    ImportJob.objects.filter(pk=job.pk).update(
        status=ImportJob.Status.QUEUED, task_id=queued.id, rows_read=0, rows_checked=0, heartbeat_at=Now()
    )


@task()
def run_import(job_id: int) -> None:
    """Queued tasks name this function by its path, so a move must leave it importable from the old one."""
    attempt = Attempt.claim(job_id)
    if attempt is None:
        return
    try:
        with attempt:
            _carry_out(attempt)
        return
    except SupersededError:
        return
    except RefusedError as refusal:
        cause = str(refusal)
    except (Http404, PermissionDenied):
        cause = "The project has been deleted, or you may no longer change it."
    except DatabaseError:
        # Its heartbeat has stopped, so it will be tried again.
        logger.exception("Import %s could not use the database.", job_id)
        return
    except Exception:
        logger.exception("Import %s failed.", job_id)
        cause = "Something went wrong in Anchorsite. The server's log has the details."
    job_attempts.end(attempt.own, ImportJob.Status.FAILED, error=cause)


def _carry_out(attempt: Attempt) -> None:
    job = attempt.job
    user = job.requested_by
    order = json.loads(zlib.decompress(job.order))
    if not user.is_active:
        raise PermissionDenied

    def record(saved: Saved) -> None:
        saved.unchanged += order.get("unchanged", 0)
        if not job_attempts.end(attempt.own, ImportJob.Status.SAVED, outcome=importing.outcome_of(saved)):
            raise SupersededError

    if job.upload_id is None:
        rows = _rows(order["rows"], attempt.advance)
        said = {"comment": order["comment"], "reason": order["reason"]}
        save_entries(user=user, project=job.project, rows=rows, before_commit=record, **said)
        return
    upload = user.uploads.filter(pk=job.upload_id).first()
    if upload is None:
        raise RefusedError("The file is no longer held. Import it again.")
    upload.choices = order["choices"]
    importing.finish_import(
        user=user, project=job.project, upload=upload, advance=attempt.advance, before_commit=record, **order["agreed"]
    )


def _rows(stored: list[list[Any]], advance: Callable[..., object]) -> Iterator[EntryRow]:
    for case, location, drawing_reference, version in stored:
        yield EntryRow(read_case(case), location, drawing_reference, version=version)
        advance(checked=1)
