from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from anchorsite.backups.archive import BackupError
from anchorsite.backups.restoring import restore_backup
from anchorsite.prepare import prepare_site


class Command(BaseCommand):
    help = "Puts a backup's data into this site's database, whether that is SQLite or PostgreSQL."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", type=Path, help="a file from `anchorsite backup`")
        parser.add_argument("--overwrite", action="store_true", help="replace the site's data, after backing it up")

    def handle(self, *, file: Path, overwrite: bool, **options: Any) -> None:
        prepare_site()
        try:
            replaced = restore_backup(file, overwrite=overwrite)
        except BackupError as error:
            raise CommandError(f"{error}\nNothing was changed.", returncode=2) from None
        self.stdout.write(f"{file} is restored. Everyone must sign in again.")
        if replaced:
            self.stdout.write(f"The data that it replaced is in {replaced}")
