"""Keeps slow requests, such as PDFs and imports, from taking all of the server's threads and stalling others' typing.

More threads at all times would do that too, but each holds a database connection.
"""

import threading
import time
from typing import Any

from django.db import connections
from waitress.task import ThreadedTaskDispatcher

MAX_SPARE = 24
_SLOW_SECONDS = 0.2


class Threads(ThreadedTaskDispatcher):
    """Waitress's threads, with a spare one for as long as each slow request lasts."""

    def __init__(self, usual: int) -> None:
        super().__init__()
        self._usual = usual
        self._busy_since: dict[int, float] = {}
        self._ending = threading.Event()
        self.set_thread_count(usual)
        self._watcher = threading.Thread(target=self._watch, daemon=True)
        self._watcher.start()

    def timing(self, application: Any) -> Any:
        """The WSGI application, with its requests in view of the watcher."""

        def timed(environ: Any, start_response: Any) -> Any:
            self._busy_since[threading.get_ident()] = time.monotonic()
            try:
                return application(environ, start_response)
            finally:
                del self._busy_since[threading.get_ident()]

        return timed

    def handler_thread(self, thread_no: int) -> None:
        super().handler_thread(thread_no)
        connections.close_all()

    def shutdown(self, cancel_pending: bool = True, timeout: int = 5) -> bool:
        self._ending.set()
        self._watcher.join()
        return super().shutdown(cancel_pending, timeout)

    def _watch(self) -> None:
        while not self._ending.wait(_SLOW_SECONDS / 2):
            slow_since = time.monotonic() - _SLOW_SECONDS
            slow = sum(since < slow_since for since in self._busy_since.copy().values())
            self.set_thread_count(self._usual + min(slow, MAX_SPARE))
