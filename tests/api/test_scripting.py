import json
import subprocess
import sys
from array import array
from decimal import Decimal
from fractions import Fraction
from types import MappingProxyType

import pytest

import anchorsite
from tests.records import PLATE
from tests.site.commands import Site

SCRIPT = """
import json, sys
import anchorsite
assert not [name for name in sys.modules if name.startswith("calculator")]
from anchorsite import check, products, select
case = json.loads(sys.argv[1])
print(check(case)["verdict"], len(select(case)["options"]) > 0, len(products(tables=True)), "django" in sys.modules)
"""


def test_a_script_needs_no_django_and_writes_nothing(passing_case, tmp_path):
    command = [sys.executable, "-c", SCRIPT, json.dumps(passing_case)]
    environment = Site(tmp_path / "home").environment
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.stdout.split() == ["pass", "True", "13", "False"], done.stderr
    assert list(tmp_path.iterdir()) == []


def test_other_kinds_of_number_sequence_and_mapping_are_read():
    unusual = PLATE | {
        "depth": Decimal("200.000"),
        "concrete_strength": Fraction(32),
        "plate": MappingProxyType(PLATE["plate"]),
        "positions": tuple(array("i", pair) for pair in PLATE["positions"]),
    }
    assert anchorsite.check(unusual) == anchorsite.check(PLATE)
    assert anchorsite.check(unusual)["verdict"] == "pass"


@pytest.mark.parametrize("edge", [float("nan"), Decimal("NaN"), object(), {100}, 1j, "\ud800"], ids=type)
def test_a_value_that_is_no_number_is_refused(passing_case, edge):
    result = anchorsite.check(passing_case, edge=edge)
    assert (result["verdict"], result["problems"][0]["field"]) == ("refused", "edge")


def test_a_list_is_told_to_come_one_at_a_time(passing_case):
    with pytest.raises(TypeError, match="one case at a time"):
        anchorsite.check([passing_case])


def test_changing_an_answer_changes_no_later_one(passing_case):
    anchorsite.products(tables=True)[0]["tables"].clear()
    anchorsite.check(passing_case, working=True)["not_checked"].clear()
    assert anchorsite.products(tables=True)[0]["tables"]
    assert "Fire" in anchorsite.check(passing_case, working=True)["not_checked"]


def test_the_api_lists_the_same_products(api):
    assert api.json("GET", "/products")["items"] == anchorsite.products()
    for product in anchorsite.products(tables=True):
        assert api.json("GET", f"/products/{product['slug']}") == product
