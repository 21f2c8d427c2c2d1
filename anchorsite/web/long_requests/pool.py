"""The helper processes, and whose turn it is to have one."""

import itertools
import multiprocessing
import threading
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager
from typing import Any

from django.conf import settings

from anchorsite.web.long_requests.helper import serve_requests

MAX_HELPERS = 4
"""Each holds about 100 MB at rest. All but the first start when they are needed."""
MAX_FOR_ONE_PERSON = 2
_LOOK_SECONDS = 0.02
_PATIENCE_SECONDS = 0.25
"""A helper whose request was just dropped is free sooner than a new one would be ready."""


class Helper:
    def __init__(self) -> None:
        # Forking a process that has threads and database connections is not safe.
        context = multiprocessing.get_context("spawn")
        self._pipe, its_pipe = context.Pipe()
        its_drops, self._drops = context.Pipe(duplex=False)
        arguments = (its_pipe, its_drops, list(settings.ALLOWED_HOSTS))
        self._process = context.Process(target=serve_requests, args=arguments, name="anchorsite-helper", daemon=True)
        self._process.start()
        its_pipe.close()
        its_drops.close()
        self._numbers = itertools.count()
        self._is_idle = True

    @property
    def is_usable(self) -> bool:
        return self._is_idle and self._process.is_alive()

    def answer(
        self, environ: dict[str, str], body: bytes, is_abandoned: Callable[[], bool]
    ) -> Generator[Any, None, None]:
        """The status with the headers, and then each part of the body. It ends early if the request is abandoned."""
        number = next(self._numbers)
        self._is_idle = False
        self._pipe.send((number, environ, body))
        try:
            while not is_abandoned():
                if not self._pipe.poll(_LOOK_SECONDS):
                    continue
                part = self._pipe.recv()
                if part is None:
                    self._is_idle = True
                    return
                yield part
        finally:
            if not self._is_idle:
                self._drops.send(number)
                while self._pipe.recv() is not None:
                    pass
                self._is_idle = True

    def end(self) -> None:
        self._process.terminate()
        self._process.join()


class HelperPool:
    def __init__(self) -> None:
        self._idle = [Helper()]
        self._users: list[int | None] = []
        """One for each helper that is at work."""
        self._turn = threading.Condition()

    @contextmanager
    def answer(
        self, environ: dict[str, str], body: bytes, user_id: int | None, is_abandoned: Callable[[], bool]
    ) -> Iterator[Iterator[Any]]:
        """As ``Helper.answer``. A request that is abandoned while it waits for its turn is never begun."""
        helper = self._take(user_id, is_abandoned)
        if helper is None:
            yield iter(())
            return
        try:
            with closing(helper.answer(environ, body, is_abandoned)) as parts:
                yield parts
        finally:
            with self._turn:
                self._users.remove(user_id)
                self._idle.append(helper)
                self._turn.notify_all()

    def _take(self, user_id: int | None, is_abandoned: Callable[[], bool]) -> Helper | None:
        start_another_at = time.monotonic() + _PATIENCE_SECONDS
        with self._turn:
            while not is_abandoned():
                has_room = len(self._users) < MAX_HELPERS and self._users.count(user_id) < MAX_FOR_ONE_PERSON
                if has_room and (self._idle or time.monotonic() >= start_another_at):
                    helper = self._usable_helper()
                    self._users.append(user_id)
                    return helper
                self._turn.wait(_LOOK_SECONDS)
        return None

    def _usable_helper(self) -> Helper:
        while self._idle:
            helper = self._idle.pop()
            if helper.is_usable:
                return helper
            helper.end()
        return Helper()
