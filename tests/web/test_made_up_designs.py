"""A mode or a kind that is declared from outside its package appears everywhere, with no other change."""

from html import unescape

import pytest
from django.urls import reverse
from django.utils.html import strip_tags

import anchorsite
from calculator import engine
from calculator.models import Entry
from catalogue.fixture_files import read_catalogue
from tests import made_up
from tests.api.conftest import Caller
from tests.pdfs import pdf_text
from tests.records import add
from tests.web.wizard_client import Tab

pytestmark = pytest.mark.slow

ANCHOR = {"product": "reo502-xtrem", "size": "M16", "depth": 125}
CONCRETE = {"concrete_strength": 32, "cracked": False, "member_thickness": 400}
LAYOUT = {
    "plate": {"width": 600, "length": 600, "thickness": 20},
    "positions": [[-250, -250], [250, -250], [-250, 250], [250, 250]],
}
HANGER = {"pipe_weight": 10, "hanger_spacing": 2000, **CONCRETE}
"""1.35 × 10 × 2 = 27 kN, on a stud whose steel holds 53.9 kN."""


def row(tension):
    return CONCRETE | {"tension": tension}


def plate(tension):
    return CONCRETE | LAYOUT | {"loads": [{"name": "Uplift", "N": 4 * tension}]}


def words(response):
    assert response.status_code == 200
    return " ".join(unescape(strip_tags(response.content.decode().replace("><", "> <"))).split())


@pytest.fixture
def head_mode(monkeypatch):
    """It holds 10 kN, so 12.5 kN on an anchor is 1.25. No other mode comes near failing."""
    made_up.register_modes(monkeypatch)


@pytest.fixture
def hanger_kind(monkeypatch):
    made_up.register_kind(monkeypatch)


@pytest.mark.parametrize("case", [row, plate])
def test_a_mode_is_in_the_verdict_bars_and_checkpoints(case, monkeypatch):
    assert anchorsite.check(ANCHOR | case(12.5))["verdict"] == "pass"
    made_up.register_modes(monkeypatch)
    report = anchorsite.check(ANCHOR | case(12.5), working=True)
    assert (report["verdict"], report["governing"]["mode"]) == ("fail", "head")
    assert report["peak_utilisation"] == pytest.approx(1.25)
    assert [bar["value"] for bar in report["bars"] if bar["fails"]] == [pytest.approx(1.25)]
    assert [step["number"] for step in report["steps"] if step["checkpoint"]["outcome"] == "fail"] == [3, 6]
    assert anchorsite.check(ANCHOR | case(9))["verdict"] == "pass"


@pytest.mark.parametrize("case", [row, plate])
def test_a_mode_is_on_the_sheet_and_in_the_register(head_mode, signed_in, designer, project, case):
    entry = add(designer, project, ANCHOR | case(12.504))
    pdf = pdf_text(signed_in.get(reverse("sheet_pdf", args=[entry.pk, 1])).content)
    for text in (words(signed_in.get(reverse("sheet", args=[entry.pk, 1]))), pdf):
        assert "Governing: head pull-through" in text
        assert "Head pull-through utilisation" in text
        assert "1.26 > 1.0" in text.split("Checkpoint 6: fail")[1]
    assert "Head pull-through" in words(signed_in.get(project.get_absolute_url()))


def test_a_plates_mode_has_a_column_in_the_table_of_load_cases(head_mode, signed_in, designer, project):
    entry = add(designer, project, ANCHOR | plate(12.504))
    for url in (reverse("sheet", args=[entry.pk, 1]), reverse("entry_edit", args=[entry.pk])):
        table = signed_in.get(url, follow=True).text.split('<table class="load-table">')[1].split("</table>")[0]
        assert '<th scope="col">Head pull-through</th></tr>' in table
        assert "✕◆</span>1.26</td></tr>" in table


@pytest.mark.parametrize("case", [row, plate])
def test_a_mode_is_in_select_and_the_api(head_mode, designer, case):
    api = Caller(designer)
    result = api.json("POST", "/check", ANCHOR | case(12.5))
    assert result.get("loads", [result])[0]["utilisation"]["head"] == pytest.approx(1.25)
    assert api.json("POST", "/select", case(12.5))["options"] == []
    options = api.json("POST", "/select", case(9))["options"]
    assert options
    assert all(option["utilisation"]["head"] == pytest.approx(0.9) for option in options)


def test_a_kind_is_checked_selected_and_described_by_the_api(hanger_kind, designer, project):
    api = Caller(designer)
    report = api.json("POST", "/check?working=true", ANCHOR | HANGER)
    assert (report["kind"], report["verdict"]) == ("hanger", "pass")
    assert report["utilisation"]["tension"] == pytest.approx(27 / 53.9)
    as_a_row = api.json("POST", "/select", row(27))["options"]
    chosen = [(option["product"], option["size"], option["depth"]) for option in as_a_row]
    options = api.json("POST", "/select", HANGER)["options"]
    assert [(option["product"], option["size"], option["depth"]) for option in options] == chosen != []
    api.json("POST", f"/projects/{project.pk}/entries", {"case": ANCHOR | HANGER}, status=201)
    assert [entry["kind"] for entry in api.json("GET", f"/projects/{project.pk}/entries?kind=hanger")["items"]] == [
        "hanger"
    ]
    assert "pipe_weight" in api.json("GET", "/openapi.json")["components"]["schemas"]["HangerCase"]["properties"]


def test_a_search_varies_a_kinds_own_inputs_and_derives_its_load_again(hanger_kind):
    """53.9 kN of steel holds 1.35 × 10 kN/m over 3,992 mm, and 27 kN may grow by 53.9 / 27."""
    catalogue = read_catalogue()
    failing = engine.check(engine.read_case(ANCHOR | HANGER | {"hanger_spacing": 5000}), catalogue)
    assert "Hangers at 3900 mm" in [fix.text for fix in engine.fixes(failing, catalogue)]
    assert engine.reserve(engine.check(engine.read_case(ANCHOR | HANGER), catalogue), catalogue) == 1.99


def test_a_kind_goes_through_the_wizard_to_its_documents(hanger_kind, signed_in, project):
    tab = Tab(signed_in, f"/design/new/?project={project.pk}")
    assert "Pipe hanger" in tab.text
    tab.press("stay", apply='{"kind": "hanger"}').press("next", pipe_weight="10", hanger_spacing="2000")
    tab.press("6", concrete_strength="32", cracked="false", member_thickness="400").press("save", mark="H1")
    entry = Entry.objects.get()
    assert (entry.kind, entry.verdict) == ("hanger", "pass")
    pdf = pdf_text(signed_in.get(reverse("sheet_pdf", args=[entry.pk, 1])).content)
    for expected in ("Pipe weight", "Tension on the hanger", "27 of 53.9 kN", "Checkpoint 6: pass", "Specify Ramset"):
        assert expected in pdf
    assert "Pipe hanger" in words(signed_in.get(project.get_absolute_url()))
    for route in ("anchor_schedule", "bill_of_materials"):
        assert "CS16190" in words(signed_in.get(reverse(route, args=[project.pk])))
    assert "anchors pass" in words(signed_in.get(reverse("select"), HANGER | {"cracked": "false"}))


def test_a_kind_is_exported_and_imported(hanger_kind, signed_in, designer, project):
    add(designer, project, ANCHOR | HANGER)
    exported = signed_in.get(reverse("export_csv", args=[project.pk])).content.decode()
    assert "Pipe weight" in exported
    preview = signed_in.post(reverse("import", args=[project.pk]), {"pasted": exported}, follow=True)
    assert [(planned.outcome, planned.verdict) for planned in preview.context["plan"].rows] == [("unchanged", "pass")]
