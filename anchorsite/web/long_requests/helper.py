"""A helper process: the whole site, answering one request at a time."""

import _thread
import gc
import io
import logging
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from multiprocessing.connection import Connection
from typing import Any

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db import Error, connections
from django.urls import reverse
from django.utils.encoding import escape_uri_path

logger = logging.getLogger("anchorsite.requests")


class _Dropped(BaseException):
    """Not an ``Exception``, which Django would answer with an error page."""


class _Interrupter:
    """Stops the main thread wherever it is, when the server names the request that it is working on."""

    def __init__(self, drops: Connection) -> None:
        self._running: int | None = None
        self._dropped = -1
        # Ctrl+C is the same signal, and reaches the whole console. It drops nothing: the server answers it.
        signal.signal(signal.SIGINT, lambda *_: self._stop_if_dropped())
        threading.Thread(target=self._listen, args=(drops,), daemon=True).start()

    @contextmanager
    def working_on(self, number: int) -> Iterator[None]:
        self._running = number
        try:
            self._stop_if_dropped()
            yield
        finally:
            self._running = None

    def _stop_if_dropped(self) -> None:
        if self._running == self._dropped:
            self._running = None
            raise _Dropped

    def _listen(self, drops: Connection) -> None:
        with suppress(EOFError, OSError):
            while True:
                self._dropped = drops.recv()
                _thread.interrupt_main()
        # The server has ended, however that came about.
        os._exit(0)


def serve_requests(pipe: Connection, drops: Connection, allowed_hosts: list[str]) -> None:
    interrupter = _Interrupter(drops)
    if hasattr(os, "nice"):
        # Whoever has a short request gets the processor first.
        os.nice(5)
    # A daemon may not start a printer. The server still takes this process for one, and ends it when it ends itself.
    multiprocessing.current_process().daemon = False
    application = _load_site(allowed_hosts)
    with suppress(EOFError, ConnectionError):
        while True:
            number, texts, body = pipe.recv()
            environ = texts | {"wsgi.input": io.BytesIO(body), "wsgi.errors": sys.stderr}
            try:
                _answer(application, environ, pipe, interrupter, number)
            except _Dropped:
                logger.info("%s %s dropped", texts["REQUEST_METHOD"], escape_uri_path(texts["PATH_INFO"]))
                # It may have been in the middle of a query.
                connections.close_all()
            pipe.send(None)


def _load_site(allowed_hosts: list[str]) -> Any:
    """With its views and the catalogue, so that no request is stopped in the middle of loading them."""
    application = get_wsgi_application()
    settings.ALLOWED_HOSTS = allowed_hosts
    reverse("sign_in")
    from catalogue.store import shipped_catalogue

    # A request will try again, and say what is wrong.
    with suppress(Error):
        shipped_catalogue()
    connections.close_all()
    # A search keeps millions of small objects, which the collector would otherwise go through again and again.
    gc.freeze()
    gc.set_threshold(100_000)
    return application


def _answer(
    application: Any, environ: dict[str, Any], pipe: Connection, interrupter: _Interrupter, number: int
) -> None:
    """Nothing is stopped while it is being sent, which would leave half a message in the pipe."""
    heads = []
    with interrupter.working_on(number):
        response = application(environ, lambda status, headers: heads.append((status, headers)))
    with closing(response):
        pipe.send(heads[0])
        parts = iter(response)
        while True:
            with interrupter.working_on(number):
                part = next(parts, None)
            if part is None:
                return
            pipe.send(part)
