"""Keeps SQLite's write-ahead log small on a site that is idle, or is never without a reader."""

from pathlib import Path

from django.db import connection

from anchorsite.environment import MAX_LOG_BYTES

_WAIT_FOR_READERS_MS = 100


def trim_log() -> None:
    """SQLite itself cuts the log back only at a later write, and only if no reader is using it then."""
    log = Path(f"{connection.settings_dict['NAME']}-wal")
    if connection.vendor != "sqlite" or not log.exists() or log.stat().st_size <= MAX_LOG_BYTES:
        return
    with connection.cursor() as cursor:
        [usual_wait] = cursor.execute("PRAGMA busy_timeout").fetchone()
        # The first copies the pages and holds up no one. The second keeps writers waiting for as long as it waits.
        cursor.execute("PRAGMA wal_checkpoint(PASSIVE)")
        cursor.execute(f"PRAGMA busy_timeout={_WAIT_FOR_READERS_MS}")
        try:
            cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        finally:
            cursor.execute(f"PRAGMA busy_timeout={usual_wait}")
