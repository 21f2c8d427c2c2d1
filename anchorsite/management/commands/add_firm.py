from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand

from anchorsite.accounts.links import make_link
from anchorsite.accounts.models import Purpose
from anchorsite.prepare import prepare_site


class Command(BaseCommand):
    help = "Prints a link that sets up a further firm and its first administrator. It works once, for 7 days."
    requires_system_checks = []

    def handle(self, **options: Any) -> None:
        prepare_site()
        self.stdout.write((settings.SITE_URL or settings.LOCAL_URL) + make_link(Purpose.FURTHER_FIRM))
