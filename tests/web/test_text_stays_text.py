"""What users type comes out as the same text, wherever it goes."""

import csv
import io
from urllib.parse import unquote

import pytest
from django.urls import reverse
from django.utils.html import escape
from openpyxl import load_workbook

from calculator.documents.services import packs
from tests.furnished import AWKWARD, every_url, furnish
from tests.pdfs import pdf_text
from tests.records import add

pytestmark = pytest.mark.slow


@pytest.fixture
def furnished(db, client, passing_case):
    furnished = furnish(AWKWARD, passing_case, "awkward")
    client.force_login(furnished.administrator)
    return furnished


def cells_of(response):
    if "csv" in response["Content-Type"]:
        return [cell for row in csv.reader(io.StringIO(response.content.decode("utf-8-sig"))) for cell in row]
    return [cell for row in load_workbook(io.BytesIO(response.content)).active.values for cell in row]


def test_no_page_or_download_name_takes_text_as_markup(client, furnished):
    showing = 0
    for address in every_url(furnished):
        response = client.get(address, follow=True)
        assert response.status_code < 500, address
        if "html" in response["Content-Type"]:
            assert ('<i>"T' in response.text, "&amp;lt;" in response.text) == (False, False), address
            showing += escape(AWKWARD) in response.text
        elif name := unquote(response.get("Content-Disposition", "").partition("filename*=utf-8''")[2]):
            assert "Tūī" in name, address
            assert not set(name) & set('<>"/\\\n'), address
    assert showing > 30


def test_pdfs_hold_the_text_of_every_field(client, furnished):
    ids = furnished.parameters
    project = furnished.firm.projects.get(pk=ids["project_id"])
    pack = packs.request_pack(user=furnished.administrator, project=project, scope="current")
    packs.build_pack.call(pack.pk)
    on_a_sheet = ["firm", "address", "project", "client", "site", "location", "drawing", "person", "number"]
    for address, fields in {
        reverse("sheet_pdf", args=[ids["entry_id"], 1]): [*on_a_sheet, "0"],
        reverse("sheet_pdf", args=[ids["plate_id"], 1]): [*on_a_sheet, "plate", "load"],
        reverse("installer_card", args=[ids["entry_id"], 1]): ["project", "location", "0"],
        reverse("anchor_schedule_pdf", args=[project.pk]): ["project", "location", "plate"],
        reverse("pack_pdf", args=[pack.pk]): [*on_a_sheet, "plate", "load"],
    }.items():
        # A narrow column may break a line anywhere.
        text = pdf_text(client.get(address).content).replace(" ", "")
        assert [field for field in fields if f"{AWKWARD}{field}".replace(" ", "") not in text] == [], address


@pytest.mark.parametrize("route", ["export_xlsx", "export_csv", "anchor_schedule_xlsx"])
def test_spreadsheets_hold_the_text_and_its_line_breaks(client, furnished, passing_case, route):
    project = furnished.firm.projects.get(pk=furnished.parameters["project_id"])
    add(furnished.administrator, project, passing_case | {"mark": "中\n文"}, location="Level 1\nGrid B")
    cells = cells_of(client.get(reverse(route, args=[project.pk])))
    assert {f"{AWKWARD} plate", f"{AWKWARD} location", "中\n文", "Level 1\nGrid B"} <= set(cells)
