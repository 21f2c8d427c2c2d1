"""Makes the requests from one form take turns, in all threads and processes.

Neither kind of lock holds up other writers, and the system lets go of both if their holder is killed.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress

from django.conf import settings
from django.db import Error, connection
from filelock import FileLock


def form_lock(digest: str) -> AbstractContextManager[object]:
    if connection.vendor == "postgresql":
        # 15 hexadecimal digits fit PostgreSQL's signed 64-bit key.
        return _advisory_lock(int(digest[:15], 16))
    folder = settings.HOME / "locks"
    folder.mkdir(exist_ok=True)
    # Forms share 4,096 empty files, since a lock file cannot safely be deleted while the site runs.
    return FileLock(folder / f"{digest[:3]}.lock")


@contextmanager
def _advisory_lock(key: int) -> Iterator[None]:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [key])
    try:
        yield
    finally:
        # A lost connection has taken its lock with it.
        with suppress(Error), connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [key])
