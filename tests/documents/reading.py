"""A project's documents as text, in every format."""

import io

from django.urls import reverse
from django.utils.html import strip_tags
from openpyxl import load_workbook

from calculator.documents.services import pack_contents
from calculator.models import Revision
from catalogue.store import shipped_catalogue
from tests.pdfs import pdf_text

SCHEDULES = ("anchor_schedule", "anchor_schedule_pdf", "anchor_schedule_xlsx")
BILLS = ("bill_of_materials", "bill_of_materials_xlsx", "bill_of_materials_csv")


def text_of(response):
    assert response.status_code == 200
    if response["Content-Type"] == "application/pdf":
        return pdf_text(response.content)
    if "spreadsheet" in response["Content-Type"]:
        rows = load_workbook(io.BytesIO(response.content)).active.values
        return " ".join(str(cell) for row in rows for cell in row if cell is not None)
    return " ".join(strip_tags(response.text).replace("&#x27;", "'").split())


def document(client, route, project, scope="issued"):
    return text_of(client.get(reverse(route, args=[project.pk]), {"scope": scope}))


def of_revision(client, route, entry, number=1):
    return text_of(client.get(reverse(route, args=[entry.pk, number]), follow=True))


def pack_pdf(user, project, scope="issued"):
    snapshot = pack_contents.take_snapshot(project, scope, shipped_catalogue())
    return pack_contents.print_pack(snapshot, user, lambda done: None)[0]


def store(entry, **columns):
    """Makes the current revision as an earlier release would have stored it."""
    Revision.objects.filter(pk=entry.current_id).update(**columns)
