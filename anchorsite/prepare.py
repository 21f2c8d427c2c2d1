"""Makes the data folder ready. Every command calls this, so none needs an earlier one."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import connection, connections
from filelock import FileLock

from anchorsite.backups.saving import save_safety_backup
from anchorsite.backups.schema import Schema
from catalogue.store import shipped_catalogue

# Any number will do, so long as every version uses the same one.
_ADVISORY_LOCK = int.from_bytes(b"anchors")


def prepare_site() -> None:
    with _one_process_at_a_time():
        schema = Schema(connections["default"])
        if schema.is_ahead:
            raise ImproperlyConfigured(
                "A newer Anchorsite has used this data. Upgrade this one, or restore a backup into an empty site."
            )
        if schema.is_behind:
            if schema.applied and connection.vendor == "sqlite":
                saved = save_safety_backup("upgrade")
                print(f"Upgrading the data. A backup from before is in {saved}", file=sys.stderr, flush=True)
            call_command("migrate", verbosity=0, interactive=False)
    shipped_catalogue()


@contextmanager
def _one_process_at_a_time() -> Iterator[None]:
    """Either lock is let go by the system if its holder is killed."""
    if connection.vendor == "sqlite":
        with FileLock(settings.HOME / "prepare.lock"):
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_ADVISORY_LOCK])
