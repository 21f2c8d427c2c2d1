import os
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from anchorsite.backups.archive import BackupError
from anchorsite.backups.saving import save_backup
from anchorsite.prepare import prepare_site


class Command(BaseCommand):
    help = "Writes all of the site's data to one file. The site can keep running."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("out", metavar="OUT", help="the .zip file, or a folder for a dated one")

    def handle(self, *, out: str | Path, **options: Any) -> None:
        # Taken for a file's name, it would have each night's backup replace the last.
        if str(out).endswith(("/", os.sep)) and not Path(out).is_dir():
            raise CommandError(f"There is no folder {out}.", returncode=2)
        prepare_site()
        try:
            saved = save_backup(Path(out))
        except BackupError as error:
            raise CommandError(error, returncode=2) from None
        self.stdout.write(f"The backup is in {saved} ({saved.stat().st_size / 1e6:,.2f} MB).")
