"""A live update of a plate, with all its views, against a row's."""

from urllib.parse import urlencode

from django.test import Client
from django.urls import reverse

from anchorsite.accounts.models import Firm
from calculator.designing.wizard.design import typed_from_case
from tests.benchmarks.engine import CASE
from tests.benchmarks.measure import Ratio, best_times
from tests.benchmarks.plates import PLATE, random_loads
from tests.people import make_user

COLUMN = {"shape": "box", "width": 100, "length": 100, "weld": 6}


def benchmarks():
    client = Client()
    client.force_login(make_user(Firm.objects.create(name="Plates"), "draughter"))

    def live(case, step):
        body = urlencode(typed_from_case(case) | {"step": step})
        return lambda: client.post(reverse("design_live"), body, content_type="application/x-www-form-urlencoded")

    # A row's working is shortest at step 1, where a plate is laid out, and longest at step 4.
    for step in (1, 4):
        plate, row = live(PLATE | {"column": COLUMN, "loads": random_loads(6)}, step), live(CASE, step)
        page = plate().content.decode()
        assert "data-load=" in page
        assert "6 fillet" in page
        times = best_times(plate, row, rounds=150)
        yield Ratio(f"A live update of a 2 × 2 plate with a section and six loads, step {step}", "a row's", *times, 4)
