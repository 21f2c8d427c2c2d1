"""Works several of the jobs' queues at once, so that a long job holds up only those behind it in its own queue.

A queue is named for its kind of job, such as ``imports``, or for that and a person, such as ``packs-12``.
"""

import logging
import threading

from django.db import Error, connection
from django.db.models import Min
from django.utils.crypto import get_random_string
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult

logger = logging.getLogger(__name__)

MAX_OF_A_KIND = 2
"""Jobs of one kind that a worker runs at once. Each can hold some hundreds of megabytes."""


class Queues:
    def __init__(self) -> None:
        self._worker_id = get_random_string(32)
        self._running: dict[str, threading.Thread] = {}

    def start_waiting_jobs(self) -> None:
        """Each in a thread, the oldest first. Looking for them takes no lock."""
        self._running = {name: thread for name, thread in self._running.items() if thread.is_alive()}
        waiting = DBTaskResult.objects.ready().values("queue_name").annotate(since=Min("enqueued_at"))
        for name in waiting.order_by("since").values_list("queue_name", flat=True):
            of_its_kind = [other for other in self._running if _kind(other) == _kind(name)]
            if name not in self._running and len(of_its_kind) < MAX_OF_A_KIND:
                self._running[name] = threading.Thread(target=self._run_next, args=(name,), daemon=True)
                self._running[name].start()

    def _run_next(self, name: str) -> None:
        queue = Worker(
            queue_names=[name],
            excluded_queue_names=[],
            backend_name="default",
            worker_id=self._worker_id,
            batch=True,
            max_tasks=1,
            interval=0.5,
            startup_delay=False,
        )
        try:
            queue.run()
        except Error as error:
            logger.warning("A job of the queue %s could not use the database: %s", name, error)
        finally:
            connection.close()


def _kind(queue_name: str) -> str:
    return queue_name.partition("-")[0]
