"""A database of release 0.1.0 is migrated where it stands, on whichever database the tests use."""

import pytest
from django.core.management import call_command

from calculator.models import Entry, Revision
from tests.records import PLATE, add

pytestmark = pytest.mark.django_db(transaction=True)


def test_the_migration_fills_what_a_save_would_and_changes_no_revision(designer, project, passing_case):
    add(designer, project, passing_case | {"spacing": 80}, location="Ōtāhuhu")
    add(designer, project, passing_case | {"mark": "A2", "tension": None, "shear": None})
    add(designer, project, PLATE | {"loads": [{"name": "EQX", "N": 35}]})
    add(designer, project, {"plate": None})

    def stored():
        entries = list(Entry.objects.order_by("pk").values())
        for entry in entries:
            entry["search_text"] = sorted(entry["search_text"].split())
        return entries, list(Revision.objects.order_by("pk").values())

    before = stored()
    call_command("migrate", "calculator", "0004", verbosity=0)
    call_command("migrate", verbosity=0)
    assert stored() == before
    assert [(entry["no_load"], entry["warning_labels"]) for entry in before[0]] == [
        (False, "Spacing not used"),
        (True, ""),
        (False, "Not for earthquake"),
        (False, ""),
    ]
