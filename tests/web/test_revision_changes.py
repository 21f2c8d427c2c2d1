"""Revisions side by side, and stored results beside those of a changed catalogue."""

import shutil

import pytest
from django.urls import reverse

from calculator.models import Entry, Revision
from calculator.register.services import signoff
from calculator.register.services.rechecking import recalculate
from catalogue import store
from catalogue.fixture_files import FIXTURES
from catalogue.store import seed_and_read
from tests.expected import DATA, expected_cases
from tests.records import PLATE, add, do, edit, fresh, issue_alone, reasons

pytestmark = pytest.mark.slow


@pytest.fixture
def weaken_steel(db, tmp_path, monkeypatch):
    """Puts in a catalogue in which an M16 grade 5.8 stud holds 13.9 kN, and not 53.9. No version string changes."""

    def weaken():
        folder = shutil.copytree(FIXTURES, tmp_path / "fixtures")
        fixture = folder / "products" / "reo502-xtrem.toml"
        fixture.write_text(fixture.read_text("utf-8").replace("53.9", "13.9"), "utf-8")
        catalogue = seed_and_read(folder)
        monkeypatch.setattr(store, "shipped_catalogue", lambda: catalogue)

    return weaken


def differences(response):
    lines = (line for lines in response.context["sections"].values() for line in lines)
    return {line.label: (line.old, line.new) for line in lines if line.differs}


def test_any_two_revisions_side_by_side(signed_in, designer, project, passing_case):
    entry = issue_alone(designer, add(designer, project, passing_case))
    issue_alone(designer, edit(designer, entry, depth=150))
    edit(designer, entry, tension=60)
    url = reverse("entry_compare", args=[entry.pk])
    assert "Effective depth" not in differences(signed_in.get(url))
    found = differences(signed_in.get(url, {"old": 1, "new": 3}))
    assert (found["Effective depth"], found["Verdict"]) == (("125 mm", "150 mm"), ("Pass", "Fail"))
    assert "Size" not in found
    assert signed_in.get(url, {"old": 4}).status_code == 404


def test_a_change_to_one_of_a_plates_load_cases_is_marked(signed_in, designer, project):
    entry = issue_alone(designer, add(designer, project, PLATE))
    edit(designer, entry, loads=[{"name": "Gravity", "N": -190}, PLATE["loads"][1]])
    found = differences(signed_in.get(reverse("entry_compare", args=[entry.pk])))
    assert found["Load case “Gravity”"] == ("N -180 kN", "N -190 kN")
    assert "Load case “Wind”" not in found


def test_results_that_would_now_differ_are_listed_and_none_is_changed(
    signed_in, designer, project, passing_case, weaken_steel
):
    add(designer, project, passing_case | {"mark": "Still passes", "tension": 1})
    add(designer, project, passing_case | {"mark": "Unaffected", "size": "M20", "depth": 150})
    issued = issue_alone(designer, add(designer, project, passing_case | {"mark": "Was built"}))
    edit(designer, issued, size="M20", depth=150)
    weaken_steel()
    before = list(Revision.objects.order_by("id").values()), list(Entry.objects.order_by("id").values())
    for url in (reverse("project_changed_results", args=[project.pk]), reverse("changed_results")):
        changes = signed_in.get(url).context["changes"]
        listed = [(change.revision.entry.mark, change.revision.number, change.now["verdict"]) for change in changes]
        assert listed == [("Was built", 1, "fail"), ("Still passes", 1, "pass")]
    lines = {line.label: (line.old, line.new) for line in changes[0].lines}
    assert lines["Steel tension capacity"] == ("53.9 kN", "13.9 kN")
    assert (list(Revision.objects.order_by("id").values()), list(Entry.objects.order_by("id").values())) == before
    assert signed_in.get(reverse("sheet", args=[issued.pk, 1])).context["report"]["verdict"] == "pass"


def test_recalculating_is_an_edit(designer, project, passing_case, weaken_steel):
    issued = issue_alone(designer, add(designer, project, passing_case))
    draft = add(designer, project, passing_case | {"mark": "A2"})
    assert "result is the same" in reasons(do(recalculate, designer, issued))["A1"]
    weaken_steel()
    assert "no longer passes" in reasons(do(signoff.issue, designer, draft, alone=True))["A2"]
    do(recalculate, designer, issued, draft)
    assert [(fresh(entry).revision_number, fresh(entry).verdict) for entry in (issued, draft)] == [
        (2, "fail"),
        (1, "fail"),
    ]
    assert issued.revisions.get(number=1).result["verdict"] == "pass"


def test_another_version_gets_a_notice_but_no_false_alarm(signed_in, designer, project):
    samples = [line["case"] for path in sorted(DATA.glob("cases/*.jsonl")) for line in expected_cases(path.stem)[:3]]
    for number, case in enumerate([*samples, {}, {"plate": None}, PLATE | {"loads": "?", "positions": 4}]):
        entry = add(designer, project, case | {"mark": str(number)})
        assert signed_in.get(entry.get_absolute_url()).status_code == 200
        assert not differences(signed_in.get(reverse("entry_compare", args=[entry.pk])))
    assert "another version" not in signed_in.get(project.get_absolute_url()).text
    Entry.objects.update(edition="0.0.1 older")
    assert "another version" in signed_in.get(project.get_absolute_url()).text
    assert signed_in.get(reverse("changed_results")).context["changes"] == []
