from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError, CommandParser

from anchorsite.accounts.models import User
from anchorsite.accounts.passwords import make_reset_link
from anchorsite.prepare import prepare_site


class Command(BaseCommand):
    help = "Prints a link with which someone chooses a new password. It works once, for a day."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email", metavar="EMAIL", help="the address that they sign in with")

    def handle(self, *, email: str, **options: Any) -> None:
        prepare_site()
        try:
            path = make_reset_link(person=User.objects.get_by_natural_key(email.strip()))
        except User.DoesNotExist:
            raise CommandError(f"No account has the address {email}.") from None
        except ValidationError as error:
            raise CommandError(error.messages[0]) from None
        self.stdout.write((settings.SITE_URL or settings.LOCAL_URL) + path)
