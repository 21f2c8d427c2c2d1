"""Restores a backup: checked and migrated on the side, then copied in by one transaction."""

from pathlib import Path

from django.db import DatabaseError, IntegrityError, connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.migrations.exceptions import InconsistentMigrationHistory

from anchorsite.accounts.models import Firm
from anchorsite.backups.archive import BackupError, read_manifest, unpack_database
from anchorsite.backups.saving import save_safety_backup, scratch_file
from anchorsite.backups.schema import Schema, migrate_scratch, scratch_database
from anchorsite.backups.tables import replace_tables


def restore_backup(file: Path, *, overwrite: bool = False) -> Path | None:
    """Returns the backup of the data that was replaced, if there was any."""
    read_manifest(file)
    _refuse_unless_empty(overwrite)
    with scratch_file() as unpacked:
        unpack_database(file, unpacked)
        with scratch_database(unpacked) as backup:
            try:
                _bring_up_to_date(backup, file)
            except (DatabaseError, InconsistentMigrationHistory) as error:
                raise BackupError(f"{file} cannot be opened: {error}") from error
            replaced = save_safety_backup("restore") if Firm.objects.exists() else None
            try:
                with transaction.atomic():
                    # Someone may have set up a firm while the backup was unpacked.
                    _refuse_unless_empty(replaced is not None and overwrite)
                    replace_tables(source=backup, target=connections["default"])
            except (DatabaseError, ValueError) as error:
                raise BackupError(f"{file} cannot be copied into this database: {error}") from error
    return replaced


def _refuse_unless_empty(overwrite: bool) -> None:
    if not overwrite and Firm.objects.exists():
        raise BackupError("This site already has data. To replace all of it with the backup's, add --overwrite.")


def _bring_up_to_date(backup: BaseDatabaseWrapper, file: Path) -> None:
    with backup.cursor() as cursor:
        cursor.execute("PRAGMA quick_check(1)")
        if cursor.fetchone() != ("ok",):
            raise IntegrityError("its database is damaged.")
    schema = Schema(backup)
    if not any(app == Firm._meta.app_label for app, _ in schema.applied):
        raise BackupError(f"{file} holds a database that is not Anchorsite's.")
    if schema.is_ahead:
        raise BackupError(f"{file} was made by a newer Anchorsite. Upgrade this one, then restore it.")
    if schema.is_behind:
        migrate_scratch(backup)
