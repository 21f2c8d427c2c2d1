"""A kind and a mode that are declared from outside reach the API, the register and the documents."""

import pytest
from django.urls import reverse

from tests import made_up
from tests.api.conftest import Caller
from tests.documents.reading import BILLS, SCHEDULES, document, of_revision, pack_pdf, text_of
from tests.pdfs import pdf_text
from tests.records import PLATE, add, edit, issue_alone

pytestmark = pytest.mark.slow

CONCRETE = {"concrete_strength": 32, "cracked": True, "member_thickness": 250}
PIPE = {"pipe_weight": 2, "hanger_spacing": 3000}
"""1.35 × 2 kN/m × 3 m is 8.1 kN."""
HANGER = {"mark": "H1", "product": "reo502-xtrem", "size": "M12", "depth": 110, **CONCRETE, **PIPE}


@pytest.fixture
def _hangers(monkeypatch):
    made_up.register_kind(monkeypatch)


@pytest.fixture
def api(designer):
    return Caller(designer)


def test_the_openapi_document_follows_the_registry(api, monkeypatch):
    assert "Hanger" not in api("GET", "/openapi.json").text
    made_up.register_kind(monkeypatch)
    made_up.register_modes(monkeypatch)
    described = api.json("GET", "/openapi.json")
    schemas = described["components"]["schemas"]
    assert {"pipe_weight", "quantity"} <= schemas["HangerCase"]["properties"].keys()
    assert schemas["Entry"]["properties"]["kind"]["enum"] == [
        "row",
        "plate",
        "barrier",
        "ledger",
        "plant",
        "plant_base",
        "hanger",
    ]
    assert "head" in schemas["Governing"]["properties"]["mode"]["description"]
    assert "HangerCase" in str(schemas["NewEntry"])
    assert "HangerCase" in str(described["paths"]["/api/v1/check"])
    assert "HangerSearch" in str(described["paths"]["/api/v1/select"])


@pytest.mark.usefixtures("_hangers")
def test_the_api_checks_prints_and_selects_it(api):
    results = api.json("POST", "/check", [HANGER, HANGER | {"pipe_weight": 20}])
    assert [result["verdict"] for result in results] == ["pass", "fail"]
    assert "Pipe weight" in pdf_text(api("POST", "/check/pdf", HANGER).content)
    assert api.json("POST", "/select", CONCRETE | PIPE)["options"]


@pytest.mark.usefixtures("_hangers")
def test_the_api_saves_lists_and_filters_it(api, designer, project, passing_case):
    add(designer, project, passing_case)
    entries = f"/projects/{project.pk}/entries"
    saved = api.json("POST", entries, {"case": HANGER}, status=201)
    assert (saved["kind"], saved["verdict"], saved["case"]) == ("hanger", "pass", HANGER)
    assert [entry["mark"] for entry in api.json("GET", f"{entries}?kind=hanger")["items"]] == ["H1"]
    assert "'plant_base' or 'hanger'" in api.json("GET", f"{entries}?kind=truss", status=422)["detail"]


@pytest.mark.usefixtures("_hangers")
def test_the_register_lists_filters_and_compares_it(signed_in, designer, project, passing_case):
    add(designer, project, passing_case)
    entry = edit(designer, issue_alone(designer, add(designer, project, HANGER)), hanger_spacing=2000)
    register = signed_in.get(project.get_absolute_url(), {"kind": "hanger"})
    assert list(register.context["page"]) == [entry]
    assert "Pipe hanger<br>N* 5.4 kN" in register.text
    assert "Pipe hangers" in register.text
    assert "Pipe hanger ·" in text_of(signed_in.get(entry.get_absolute_url()))
    assert entry.events.latest("id").changes == [{"label": "Hanger spacing", "old": "3000 mm", "new": "2000 mm"}]
    inputs = signed_in.get(reverse("entry_compare", args=[entry.pk])).context["sections"]["Inputs"]
    assert [line.label for line in inputs if line.differs] == ["Hanger spacing"]


@pytest.mark.usefixtures("_hangers")
def test_every_document_has_it(signed_in, designer, project):
    entry = issue_alone(designer, add(designer, project, HANGER))
    for route in (*SCHEDULES, *BILLS):
        text = document(signed_in, route, project)
        assert "H1" in text
        assert "M12" in text
    assert "M12" in of_revision(signed_in, "installer_card", entry)
    assert "Pipe weight" in pdf_text(pack_pdf(designer, project))


@pytest.mark.usefixtures("_hangers")
def test_an_issue_is_held_against_the_demands_that_its_kind_declares(signed_in, designer, project):
    entry = issue_alone(designer, add(designer, project, HANGER))
    assert edit(designer, entry, pipe_weight=8, size="M20", depth=170).verdict == "pass"
    assert "Revision 1 fails with the loads of revision 2" in document(signed_in, "anchor_schedule", project)


@pytest.mark.parametrize("kind", ["row", "plate"])
def test_a_mode_that_now_fails_an_issue_is_named(signed_in, designer, project, passing_case, monkeypatch, kind):
    """Its head holds 10 kN, and each anchor carries 20."""
    case = passing_case if kind == "row" else PLATE | {"loads": [{"name": "Wind", "N": 80}]}
    issue_alone(designer, add(designer, project, case))
    made_up.register_modes(monkeypatch)
    assert "Head pull-through ratio" in signed_in.get(reverse("changed_results")).text
    assert "Do not install" in document(signed_in, "anchor_schedule", project)
