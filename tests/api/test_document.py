"""The OpenAPI document tells the truth about cases and answers."""

import json
import re

import pytest
from jsonschema import Draft202012Validator

from calculator.engine import FIELDS
from catalogue.store import shipped_catalogue
from tests.expected import expected_cases
from tests.records import PLATE, add


@pytest.fixture
def document(api):
    return api.json("GET", "/openapi.json")


def holds(document, content, value):
    schema = content["content"]["application/json"]["schema"]
    Draft202012Validator(schema | {"components": document["components"]}).validate(value)


def test_every_schema_is_sound_and_every_reference_resolves(document):
    schemas = document["components"]["schemas"]
    for schema in schemas.values():
        Draft202012Validator.check_schema(schema)
    references = set(re.findall(r'"\$ref": "([^"]*)"', json.dumps(document)))
    assert references <= {f"#/components/schemas/{name}" for name in schemas}


def test_a_case_is_described_by_its_declarations(document):
    row = document["components"]["schemas"]["RowCase"]["properties"]
    assert row.keys() == {*FIELDS, "location", "drawing_reference", "quantity", "orientation", "notes"}
    assert (row["shear_angle"]["maximum"], row["hole"]["enum"]) == (180, ["dry", "wet", "flooded"])


def test_each_example_fits_its_schema_and_each_example_case_passes(api, document):
    bodies = [
        each["requestBody"] for path in document["paths"].values() for each in path.values() if "requestBody" in each
    ]
    for body in (body for body in bodies if "application/json" in body["content"]):
        for example in body["content"]["application/json"]["examples"].values():
            holds(document, body, example["value"])
    both = document["paths"]["/api/v1/check"]["post"]["requestBody"]["content"]["application/json"]["examples"]["List"]
    assert [result["verdict"] for result in api.json("POST", "/check", both["value"])] == ["pass", "pass"]


def test_results_of_every_product_fit_and_have_no_undocumented_key(api, document):
    cases = [line["case"] for name in [*shipped_catalogue().sheets, "plate"] for line in expected_cases(name)[:4]]
    operation, schemas = document["paths"]["/api/v1/check"]["post"], document["components"]["schemas"]
    holds(document, operation["responses"]["200"], api.json("POST", "/check?working=true", cases))
    for result in api.json("POST", "/check", [*cases, {}, {"plate": None}]):
        holds(document, operation["responses"]["200"], result)
        assert result.keys() <= schemas["PlateResult" if "loads" in result else "RowResult"]["properties"].keys()


def test_selections_entries_and_errors_fit(api, document, designer, project, passing_case):
    paths, schemas = document["paths"], document["components"]["schemas"]
    for case in (passing_case, PLATE):
        found = api.json("POST", "/select", case | {"product": None, "depth": None})
        holds(document, paths["/api/v1/select"]["post"]["responses"]["200"], found)
        assert found.keys() == schemas["Selection"]["properties"].keys()
        assert found["options"][0].keys() == schemas["Option"]["properties"].keys()
        responses = paths["/api/v1/entries/{entry_id}"]["get"]["responses"]
        holds(document, responses["200"], api.json("GET", f"/entries/{add(designer, project, case).pk}"))
    holds(document, responses["4XX"], api.json("GET", "/entries/0", status=404))
