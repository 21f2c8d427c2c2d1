from typing import Any

from django.core.management.base import BaseCommand

from anchorsite.prepare import prepare_site
from anchorsite.worker import work


class Command(BaseCommand):
    help = "Runs background jobs, such as calculation packs, without serving pages."
    requires_system_checks = []

    def handle(self, **options: Any) -> None:
        prepare_site()
        self.stdout.write("The worker is waiting for jobs. Press Ctrl+C to stop it.")
        self.stdout.flush()
        work()
