"""The server's side: a view finds that its request is long, and the request starts again in a helper."""

import itertools
import logging
import threading
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.http import HttpRequest

from anchorsite.web.long_requests.pool import HelperPool

logger = logging.getLogger(__name__)

_CAN_HAND_OVER = "anchorsite.can_hand_over"
_DROPPED = ("409 Conflict", b"A later update from this page has taken this one's place.")
_HELPER_LOST = ("503 Service Unavailable", b"The calculation stopped, perhaps for want of memory. Try again.")


class _LongRequest(BaseException):
    """Not an ``Exception``, which Django would answer with an error page."""

    def __init__(self, user_id: int | None, series: Hashable | None) -> None:
        self.user_id = user_id
        self.series = series


def run_in_helper(request: HttpRequest, *, page: str = "") -> None:
    """For a view that stores nothing, as it is run again from its start and may be stopped anywhere.

    It returns only in a helper, or under a server that has none. A later request to the same view from the same
    ``page`` drops this one.
    """
    if _CAN_HAND_OVER in request.META:
        user_id = request.user.pk
        raise _LongRequest(user_id, (user_id, request.path, page) if page else None)


class LongRequests:
    """Wraps the WSGI application."""

    def __init__(self, application: Any, helpers: HelperPool) -> None:
        self._application = application
        self._helpers = helpers
        self._arrivals = itertools.count()
        self._latest: dict[Hashable, int] = {}
        self._lock = threading.Lock()

    def __call__(self, environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
        arrival = next(self._arrivals)
        try:
            return self._application(environ | {_CAN_HAND_OVER: True}, start_response)
        except _LongRequest as request:
            user_id, series = request.user_id, request.series
        has_left = environ["waitress.client_disconnected"]
        with self._in_series(series, arrival) as is_superseded:
            return self._relay(environ, start_response, user_id, lambda: has_left() or is_superseded())

    @contextmanager
    def _in_series(self, series: Hashable | None, arrival: int) -> Iterator[Callable[[], bool]]:
        """A proxy need not tell the server that the browser has hung up, so a later request says so too."""
        if series is None:
            yield lambda: False
            return
        with self._lock:
            self._latest[series] = max(arrival, self._latest.get(series, arrival))
        try:
            yield lambda: self._latest.get(series) != arrival
        finally:
            with self._lock:
                if self._latest.get(series) == arrival:
                    del self._latest[series]

    def _relay(
        self, environ: dict[str, Any], start_response: Any, user_id: int | None, is_abandoned: Callable[[], bool]
    ) -> list[bytes]:
        """It writes each part as it comes, so that the request counts as a slow one until its last."""
        environ["wsgi.input"].seek(0)
        texts = {name: value for name, value in environ.items() if isinstance(value, str)}
        write = None
        status, message = _DROPPED
        try:
            with self._helpers.answer(texts, environ["wsgi.input"].read(), user_id, is_abandoned) as parts:
                for part in parts:
                    if write is None:
                        write = start_response(*part)
                    else:
                        write(part)
        except (EOFError, ConnectionError):
            logger.error("A helper process ended while it was answering %r.", environ["PATH_INFO"])
            if write is not None:
                # The server then breaks off the answer, so that a part of it is not taken for the whole.
                raise
            status, message = _HELPER_LOST
        if write is not None:
            return []
        start_response(status, [("Content-Type", "text/plain; charset=utf-8")])
        return [message]
