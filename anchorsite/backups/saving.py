"""Makes a backup: one consistent snapshot, while the site goes on working."""

import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from importlib.metadata import version
from pathlib import Path

from django.conf import settings
from django.db import connection, connections, transaction
from django.utils import timezone

from anchorsite.backups.archive import BackupError, read_manifest, write_archive
from anchorsite.backups.schema import Schema, migrate_scratch, scratch_database
from anchorsite.backups.tables import replace_tables

# A session's key would sign in whoever reads the backup, and the stored answers to forms belong to sessions.
# A printout is kept for only an hour.
_LEFT_OUT = {"django_session", "repeats_sentform", "calculator_printout"}


def save_backup(out: Path) -> Path:
    """Into a folder it goes under a dated name. It replaces an earlier backup, but no other file."""
    if out.is_dir():
        out /= _dated_name("anchorsite")
    if not out.parent.is_dir():
        raise BackupError(f"There is no folder {out.parent}.")
    if out.exists() and not (out.is_file() and out.stat().st_size == 0):
        try:
            read_manifest(out)
        except BackupError:
            raise BackupError(f"{out} exists and is not a backup, so it was left alone. Choose another name.") from None
    made_at = timezone.now()
    with scratch_file() as file:
        (_copy_sqlite if connection.vendor == "sqlite" else _copy_postgresql)(file)
        with scratch_database(file) as snapshot:
            migrations = Schema(snapshot).applied
            with snapshot.cursor() as cursor:
                cursor.execute("PRAGMA secure_delete=ON")
                for table in _LEFT_OUT.intersection(snapshot.introspection.table_names(cursor)):
                    cursor.execute(f"DELETE FROM {table}")
                cursor.execute("PRAGMA journal_mode=DELETE")
        details = {"program_version": version("anchorsite"), "made_at": made_at.isoformat(), "migrations": migrations}
        write_archive(out, file, details)
    return out


def save_safety_backup(occasion: str) -> Path:
    folder = settings.HOME / "backups"
    folder.mkdir(exist_ok=True)
    return save_backup(folder / _dated_name(f"before-{occasion}"))


@contextmanager
def scratch_file() -> Iterator[Path]:
    """In the data folder, as the system's temporary folder may be small."""
    with tempfile.TemporaryDirectory(prefix="scratch-", dir=settings.HOME) as folder:
        yield Path(folder) / "database.sqlite3"


def _dated_name(stem: str) -> str:
    return f"{stem}-{timezone.localtime():%Y-%m-%d-%H%M%S}.zip"


def _copy_sqlite(file: Path) -> None:
    """It needs no models, so it also serves for a database that has yet to be migrated."""
    with closing(sqlite3.connect(connection.settings_dict["NAME"], timeout=20)) as site:
        site.execute("VACUUM INTO ?", [str(file)])


def _copy_postgresql(file: Path) -> None:
    with scratch_database(file) as snapshot:
        migrate_scratch(snapshot)
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            replace_tables(source=connections["default"], target=snapshot)
