"""A firm's own products through the API."""

import json
import re
from pathlib import Path

import pytest

from catalogue.models import ProductVersion
from tests.firm_products import add_product, product_data

ADD = "/products?splitting_confirmed=true"


def test_a_product_is_added_unchecked_and_listed_with_the_shipped_ones(api):
    added = api.json("POST", ADD, product_data(), status=201)
    assert added == api.json("GET", "/products/example-epoxy")
    assert added["assessment"] == product_data()
    assert added["sign_off"] == {"entered_by": "Test designer", "checked_by": None, "confirmed_alone": False}
    assert "Ramset" not in json.dumps(added)
    listed = {item["slug"]: (item["maker"], item["firm_version"]) for item in api.json("GET", "/products")["items"]}
    assert (listed["example-epoxy"], listed["maxima"]) == (("Example Fixings", 1), ("Ramset", None))


def test_the_manuals_example_is_accepted(api):
    manual = (Path(__file__).parents[2] / "docs" / "own-products.md").read_text("utf-8")
    assert api.json("POST", ADD, re.search(r"```json\n(.*?)```", manual, re.DOTALL)[1], status=201)["firm_version"] == 1


@pytest.mark.parametrize(
    ("route", "body", "status", "field"),
    [
        ("/products", product_data(), 422, "splitting_confirmed"),
        (ADD, product_data(k8=2.5), 422, "doubts_acknowledged"),
        (ADD, product_data(installation_factor={"dry": 0.5}), 422, "installation_factor/dry"),
        (ADD, '{"k8": 1, "k8": 2}', 400, None),
        (ADD, "", 400, None),
        (ADD, " " * 100_001, 413, None),
        (f"{ADD}&based_on=1", product_data(), 404, None),
    ],
    ids=["unconfirmed", "doubted", "unsafe", "repeated", "empty", "large", "no such product"],
)
def test_what_is_refused(api, route, body, status, field):
    assert api.json("POST", route, body, status=status).get("field") == field
    assert not ProductVersion.objects.exists()


def test_a_next_version_names_the_one_that_it_follows(api, designer, checker):
    add_product(designer, checked_by=checker)
    changed = product_data(k8=2.5)
    assert api.json("POST", ADD, changed, status=422)["field"] == "slug"
    second = api.json("POST", f"{ADD}&based_on=1&doubts_acknowledged=true", changed, status=201)
    assert (second["firm_version"], second["sign_off"]["checked_by"]) == (2, None)
    assert api.json("POST", f"{ADD}&based_on=1", product_data(k8=1), status=409)["version"] == 2


def test_a_viewer_adds_nothing(caller_for, viewer):
    assert caller_for(viewer)("POST", ADD, product_data()).status_code == 403
