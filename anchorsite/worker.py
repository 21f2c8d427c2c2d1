"""The worker that runs background jobs, on its own or beside the server."""

import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import NoReturn

import django
from django.db import Error, connection

logger = logging.getLogger(__name__)

_POLL_SECONDS = 0.25
_REQUEUE_SECONDS = 5
_TIDY_SECONDS = 3600
_RESTART_SECONDS = 2


def work() -> NoReturn:
    # These need Django set up, and a spawned worker imports this module before that.
    from django.core.management import call_command

    from anchorsite.accounts.links import forget_expired_links
    from anchorsite.queues import Queues
    from anchorsite.repeats.answers import forget_old_answers
    from anchorsite.write_ahead_log import trim_log
    from calculator.documents.services.packs import requeue_abandoned
    from calculator.exchange.services.import_jobs import requeue_abandoned_imports
    from calculator.register.services.printouts import tidy_printouts
    from calculator.register.services.site_figures import requeue_missing_zones

    for stop_signal in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop_signal, _stop)
    queues = Queues()
    requeue_at = tidy_at = time.monotonic()
    database_lost = False
    while True:
        try:
            if time.monotonic() >= requeue_at:
                requeue_abandoned()
                requeue_abandoned_imports()
                trim_log()
                tidy_printouts()
                requeue_at = time.monotonic() + _REQUEUE_SECONDS
            if time.monotonic() >= tidy_at:
                call_command("clearsessions")
                forget_expired_links()
                forget_old_answers()
                requeue_missing_zones()
                tidy_at = time.monotonic() + _TIDY_SECONDS
            queues.start_waiting_jobs()
        except Error as error:
            if not database_lost:
                logger.error("The worker cannot use the database, and will keep trying: %s", error)
            database_lost = True
            connection.close()
        else:
            if database_lost:
                logger.warning("The worker has the database again.")
            database_lost = False
        time.sleep(_POLL_SECONDS)


def _stop(*_: object) -> NoReturn:
    """At once. The queue would record an exception as the job's failure, whereas an abandoned job is run again."""
    for printer in multiprocessing.active_children():
        printer.terminate()
    os._exit(0)


@contextmanager
def worker_alongside() -> Iterator[None]:
    """A worker process that is started again if it dies, and that ends with this process, however this one ends."""
    # Not a daemon, which could not start the processes that print.
    context = multiprocessing.get_context("spawn")
    workers_end, our_end = context.Pipe(duplex=False)
    ending = threading.Event()

    def keep_running() -> None:
        while True:
            process = context.Process(target=_work_until_closed, args=(workers_end,), name="anchorsite-worker")
            process.start()
            process.join()
            if ending.wait(_RESTART_SECONDS):
                return
            logger.error("The worker ended with status %s, and is being started again.", process.exitcode)

    keeper = threading.Thread(target=keep_running, daemon=True)
    keeper.start()
    try:
        yield
    finally:
        ending.set()
        our_end.close()
        keeper.join()


def _work_until_closed(pipe: Connection) -> None:
    def watch() -> None:
        with suppress(EOFError, OSError):
            pipe.recv()
        signal.raise_signal(signal.SIGTERM)

    # Ctrl+C reaches the whole console. Until the worker is at work, the server passes it on.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
    django.setup()
    work()
