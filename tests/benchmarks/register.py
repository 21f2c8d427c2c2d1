"""The register page of a long project, beside that of a short one."""

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from anchorsite.accounts.models import Firm
from calculator.engine.core.checking import read_case
from calculator.register.services.entries import EntryRow, save_entries
from calculator.register.services.projects import create_project
from tests.benchmarks.measure import Ratio, best_times
from tests.people import make_user

CASE = {"product": "reo502-xtrem", "size": "M16", "depth": 125, "concrete_strength": 32, "member_thickness": 250}


def benchmarks():
    user = make_user(Firm.objects.create(name="Register benchmark"), "register-benchmark")
    client = Client()
    client.force_login(user)

    def register_of(count):
        project = create_project(user=user, name=f"{count} entries")
        cases = (
            read_case(CASE | {"cracked": True, "tension": number % 50, "shear": number % 7}) for number in range(count)
        )
        save_entries(user=user, project=project, rows=(EntryRow(case, location="Level 1") for case in cases))

        def open_page():
            assert client.get(project.get_absolute_url()).status_code == 200

        return open_page

    def queries_of(open_page):
        with CaptureQueriesContext(connection) as queries:
            open_page()
        return len(queries)

    pages, names = (register_of(10_000), register_of(100)), ("The register of 10,000 entries", "100 entries")
    yield Ratio(*names, *best_times(*pages, rounds=20), at_most=2)
    yield Ratio(*names, *map(queries_of, pages), at_most=1, unit="queries")
