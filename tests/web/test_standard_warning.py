"""A row that passes by the data sheet and fails by the standard is never shown as clean."""

import pytest
from django.urls import reverse

from calculator.models import Entry, Project
from calculator.register.services import signoff
from calculator.register.services.cautions import add_missing_cautions
from calculator.register.services.rechecking import changed_revisions
from catalogue.store import shipped_catalogue
from tests.documents.reading import document, store, text_of
from tests.records import add, do, fresh, reasons


@pytest.fixture
def entry(designer, project, passing_case):
    """It passes at 0.98 as a row, and fails at 1.15 as a plate."""
    return add(designer, project, passing_case | {"cracked": True, "edge": 100, "tension": 0, "shear": 14})


def test_the_register_carries_the_warning(signed_in, project, entry):
    (warning,) = entry.current.report["warnings"]
    assert (entry.verdict, warning["code"], entry.warning_labels) == ("pass", "standard", warning["label"])
    assert warning["label"] in text_of(signed_in.get(project.get_absolute_url()))


def test_a_result_stored_without_it_is_flagged_and_not_issued(signed_in, designer, project, entry):
    stored = entry.current.result
    (warning,) = stored["warnings"]
    cautions = [text for text in stored["cautions"] if text != warning["text"]]
    store(entry, result=stored | {"warnings": [], "cautions": cautions})
    Entry.objects.update(warning_labels="")
    assert warning["text"] in text_of(signed_in.get(entry.get_absolute_url()))
    assert warning["text"] in text_of(signed_in.get(reverse("sheet", args=[entry.pk, 1])))
    assert warning["text"] in document(signed_in, "anchor_schedule", project, "current")
    assert changed_revisions(Project.objects.all(), shipped_catalogue()) == [entry.current_id]
    assert "lacks a caution" in reasons(do(signoff.issue, designer, entry, alone=True))["A1"]
    do(add_missing_cautions, designer, entry)
    assert fresh(entry).warning_labels == warning["label"]
