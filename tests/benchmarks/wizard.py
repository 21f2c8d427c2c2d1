"""Live recalculation and a PDF sheet, each against the least that its tools could do."""

import re
from html import unescape
from urllib.parse import urlencode

from django import forms
from django.http import HttpResponse
from django.test import Client, override_settings
from django.urls import include, path, reverse
from django.utils.html import escape, strip_tags

from anchorsite.accounts.models import Firm
from calculator.designing.wizard.design import typed_from_case
from calculator.printing.renderer import Document, render
from calculator.register.services import sheets
from calculator.register.services.checks import check_values
from catalogue.store import shipped_catalogue
from tests.benchmarks.engine import CASE
from tests.benchmarks.measure import Ratio, best_times
from tests.people import make_user

OneLineForm = type("OneLineForm", (forms.Form,), {name: forms.CharField() for name in CASE})


def one_line(request):
    return HttpResponse(f"Valid: {OneLineForm(request.POST).is_valid()}")


urlpatterns = [path("one-line/", one_line), path("", include("anchorsite.urls"))]


def benchmarks():
    yield _live_recalculation()
    yield _pdf_sheet()


@override_settings(ROOT_URLCONF=__name__)
def _live_recalculation():
    client = Client()
    client.force_login(make_user(Firm.objects.create(name="Benchmark"), "typist"))
    # Step 4 has the longest working.
    body = urlencode(typed_from_case(CASE) | {"step": 4})

    def post(address):
        return lambda: client.post(address, body, content_type="application/x-www-form-urlencoded")

    live, floor = post(reverse("design_live")), post("/one-line/")
    assert b"<svg" in live().content
    assert floor().content == b"Valid: True"
    times = best_times(live, floor, rounds=60, repeat=5)
    return Ratio("Live recalculation, drawing included", "a signed-in form POST that returns one line", *times, 3)


def _pdf_sheet():
    sheet = sheets.case_document(check_values(CASE, shipped_catalogue()), catalogue=shipped_catalogue())
    # One paragraph for each line of working, table row, heading or paragraph of the sheet.
    blocks = re.split(r'(?=<(?:div class="work|tr|h\d|p|li)[ ">])', sheet.html.partition("<body")[2].partition(">")[2])
    words = (" ".join(unescape(strip_tags(re.sub(r"</(td|th|div|text)>", " ", block))).split()) for block in blocks)
    plain = Document("".join(f"<p>{escape(text)}</p>" for text in words if text))
    times = best_times(lambda: render(sheet), lambda: render(plain), rounds=6)
    return Ratio("A PDF sheet in a warm process", "WeasyPrint setting the same words as plain paragraphs", *times, 3)
