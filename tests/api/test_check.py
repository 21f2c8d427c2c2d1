import io
import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from calculator.engine.core.fields import FIELDS
from calculator.engine.plate.inputs.fields import PLATE_KEYS
from tests.pdfs import pdf_pages
from tests.records import PLATE, add


def with_member(case, member):
    return f"{json.dumps(case)[:-1]}, {member}}}"


def test_one_case_gets_one_result_with_the_printed_capacities(api, passing_case):
    result = api.json("POST", "/check", passing_case)
    assert result["verdict"] == "pass"
    assert [result["capacities"][name] for name in ("tension", "shear")] == pytest.approx([53.9, 33.1], abs=0.05)
    assert "working" not in result
    assert api.json("POST", "/check?working=true", passing_case)["working"][0]["lines"]


def test_a_list_gets_a_list_in_which_each_case_stands_alone(api, passing_case):
    cases = [passing_case | {"tension": 60}, passing_case | {"egde": 50}, 7, PLATE, passing_case | {"depth": "deep"}]
    results = api.json("POST", "/check", cases)
    assert [result["verdict"] for result in results] == ["fail", "refused", "refused", "pass", "refused"]
    assert [results[place]["problems"][-1]["field"] for place in (1, 2, 4)] == ["egde", "case", "depth"]
    assert len(api.json("POST", "/check", [passing_case])) == 1
    assert api.json("POST", "/check", []) == []


@pytest.mark.parametrize("route", ["/check", "/select"])
@pytest.mark.parametrize(
    ("member", "field"),
    [
        ('"edge": NaN', "edge"),
        ('"edge": -Infinity', "edge"),
        ('"edge": 1e999', "edge"),
        (f'"edge": {"9" * 5000}', "edge"),
        ('"tension": 1', "tension"),
        (f'"edge": {"[" * 100}{"]" * 100}', "edge"),
    ],
    ids=["NaN", "infinity", "overflow", "long number", "given twice", "deep"],
)
def test_odd_json_refuses_the_case(api, passing_case, route, member, field):
    answer = api.json("POST", route, with_member(passing_case, member))
    assert answer["problems"][0]["field"] == field
    assert answer.get("verdict", "refused") == "refused"
    assert not answer.get("options")


@pytest.mark.parametrize("route", ["/check", "/check/pdf", "/select", "/projects"])
@pytest.mark.parametrize(
    ("body", "says"),
    [
        (b"", "empty"),
        (b'{"mark": ', "line 1, column 10"),
        (b"7", "must be an object"),
        (b"%PDF-1.7", "not JSON"),
        (b"[" * 100_000, "nested too deeply"),
        (rb'{"mark": "A\u0000"}', "mark"),
        (rb'{"mark": "A\ud800"}', "mark"),
    ],
    ids=["empty", "cut short", "a number", "a PDF", "deep", "NUL", "surrogate"],
)
def test_an_unreadable_body_gets_its_cause(api, route, body, says):
    assert says in api.json("POST", route, body, status=400)["detail"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_encodings_of_windows_are_read(api, passing_case, encoding):
    body = json.dumps(passing_case | {"mark": "Façade"}, ensure_ascii=False).encode(encoding)
    assert api.json("POST", "/check", body)["mark"] == "Façade"


def test_json_is_read_under_curls_default_content_type_but_not_from_a_form(api, passing_case):
    sent = api.client.post("/api/v1/check", json.dumps(passing_case), "application/x-www-form-urlencoded")
    assert sent.json()["verdict"] == "pass"
    assert api.client.post("/api/v1/check", passing_case).status_code == 415


def test_limits_are_named(api):
    heavy = PLATE | {"loads": [{"name": f"L{number}", "N": 1} for number in range(1000)]}
    assert len(api.json("POST", "/check", [{}] * 1000)) == 1000
    for route, body, limit in [
        ("/check", [{}] * 1001, "limit of 1,000 in"),
        ("/check", [heavy] * 11, "10,000 load cases"),
        ("/select", [{}] * 101, "limit of 100 in"),
        ("/select", [heavy] * 2, "1,000 load cases"),
        ("/check", " " * (5 * 1024 * 1024) + "{}", "5 MB"),
    ]:
        assert limit in api.json("POST", route, body, status=413)["detail"]


def test_a_pdf_holds_the_sheet_and_its_case(api, passing_case):
    case = passing_case | {"mark": 'A/1"', "tension": 60}
    response = api("POST", "/check/pdf", case | {"location": "Grid B2"})
    assert (response["Content-Type"], response["Anchorsite-Verdict"]) == ("application/pdf", "fail")
    assert response["Content-Disposition"] == 'attachment; filename="A 1.pdf"'
    pdf = PdfReader(io.BytesIO(response.content))
    assert "Grid B2" in pdf.pages[0].extract_text()
    assert json.loads(pdf.attachments["case.json"][0]) == case
    assert "not a list" in api.json("POST", "/check/pdf", [case], status=400)["detail"]


def test_selected_options_pass_and_filters_apply(api):
    case = {key: value for key, value in PLATE.items() if key not in ("product", "size", "depth")}
    found, unknown = api.json("POST", "/select", [case | {"kind": "stud"}, case | {"country": "UK"}])
    assert {option["product"] for option in found["options"]} == {"reo502-xtrem", "epcon-c6-plus-seismic"}
    chosen = [{key: option[key] for key in ("product", "size", "steel", "depth")} for option in found["options"]]
    assert {result["verdict"] for result in api.json("POST", "/check", [case | each for each in chosen])} == {"pass"}
    assert (unknown["options"], unknown["problems"][0]["field"]) == ([], "country")


def test_a_product_has_its_printed_tables(api):
    assert api.json("GET", "/products")["count"] == 13
    tables = api.json("GET", "/products/reo502-xtrem")["tables"]
    rows = [row for table in tables for row in table["rows"]]
    assert any(("33.1", 33.1) in zip(row["printed"], row["values"], strict=True) for row in rows)
    assert "“reo”" in api.json("GET", "/products/reo", status=404)["detail"]


_TEXT = st.text(st.characters(exclude_categories=()), max_size=6)
_VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | _TEXT,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["name", "N", "width"]) | _TEXT, inner),
    max_leaves=5,
)
_KEYS = st.sampled_from([*FIELDS, *PLATE_KEYS, "location", "quantity", "country", "name", "defaults", "case"]) | _TEXT


@settings(max_examples=40, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(changes=st.dictionaries(_KEYS, _VALUES, max_size=2), is_plate=st.booleans())
def test_no_json_breaks_a_route(api, project, passing_case, changes, is_plate):
    case = (PLATE if is_plate else passing_case) | {"mark": None} | changes
    for route, body in [
        ("/check?working=true", case),
        ("/select", case),
        ("/projects", {"name": "Any"} | changes),
        ("/projects", {"name": "Any", "defaults": changes}),
        (f"/projects/{project.pk}/entries", {"case": case}),
        (f"/projects/{project.pk}/entries", {"case": {}} | changes),
    ]:
        # Under this content type the site's own guard against unstorable text does not read the JSON.
        response = api.client.post(f"/api/v1{route}", json.dumps(body), "application/x-www-form-urlencoded")
        assert response.status_code in (200, 201, 422), response.content
        json.loads(response.content, parse_constant=pytest.fail)


def test_a_brief_pdf_is_one_page(api, designer, project, passing_case):
    entry = add(designer, project, passing_case)
    unsaved = api("POST", "/check/pdf?brief=true", passing_case)
    saved = api("GET", f"/entries/{entry.pk}/revisions/{entry.current.number}/pdf?brief=true")
    for response in (unsaved, saved):
        (page,) = pdf_pages(response.content)
        assert "This is a summary." in page
