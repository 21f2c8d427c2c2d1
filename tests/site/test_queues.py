"""A long job holds up only those behind it in its own queue."""

import threading

import pytest
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from anchorsite.queues import Queues
from tests.site.commands import wait_until

released = threading.Event()


@task()
def held_job():
    assert released.wait(120)


def statuses():
    return list(DBTaskResult.objects.order_by("enqueued_at").values_list("status", flat=True))


@pytest.mark.django_db(transaction=True)
def test_each_queue_and_each_kind_of_job_has_its_turn():
    for name in ("packs-1", "packs-1", "packs-2", "packs-3", "imports"):
        held_job.using(queue_name=name).enqueue()
    queues = Queues()

    def have_become(*expected):
        queues.start_waiting_jobs()
        return statuses() == list(expected)

    try:
        wait_until(lambda: have_become("RUNNING", "READY", "RUNNING", "READY", "RUNNING"))
    finally:
        released.set()
    wait_until(lambda: have_become(*["SUCCESSFUL"] * 5))
