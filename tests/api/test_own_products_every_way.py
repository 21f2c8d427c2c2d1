"""A firm's product through the commands, the Python calls and the API."""

import contextlib
import io
import json
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command

import anchorsite
from anchorsite.accounts.models import Firm
from tests.files.previews import send, upload
from tests.firm_products import PRODUCTS, add_product, product_data, with_bond_scaled
from tests.own_designs import OWN_PLATE, OWN_ROW
from tests.pdfs import pdf_text
from tests.people import make_user

pytestmark = pytest.mark.slow

EPOXY = PRODUCTS / "example-epoxy.json"
CARRYING = OWN_ROW | {"firm_product": {"data": product_data(), "version": 3}}


@pytest.fixture
def run(db, tmp_path):
    def command(name, case, *products):
        arguments = []
        for number, content in enumerate((case, *products)):
            path = tmp_path / f"file-{number}.json"
            path.write_text(json.dumps(content))
            arguments += ["--products", str(path)] if number else [str(path)]
        out, err = io.StringIO(), io.StringIO()
        with contextlib.suppress(SystemExit):
            call_command(name, *arguments, "--json", stdout=out, stderr=err)
        return json.loads(out.getvalue())[0], err.getvalue()

    return command


def doubtful():
    data = product_data()
    data["temperature_ranges"][0]["bond"]["M12"]["cracked"] = 17
    return data


@pytest.mark.parametrize("case", [OWN_ROW, OWN_PLATE])
def test_every_way_in_gives_the_same_check(api, designer, run, case):
    add_product(designer)
    answer = api.json("POST", "/check", case)
    assert answer["verdict"] == "pass"
    assert run("calc", case, product_data("example-hybrid-bar"), product_data()) == (answer, "")
    assert anchorsite.check(case, products=[EPOXY]) == anchorsite.check(case, products=[product_data()]) == answer


def test_every_way_in_gives_the_same_selection(api, designer, run):
    add_product(designer)
    case = {key: value for key, value in OWN_ROW.items() if key not in ("product", "depth")}
    answer = api.json("POST", "/select", case)
    assert "example-epoxy" in [option["product"] for option in answer["options"]]
    assert run("select", case, product_data())[0] == anchorsite.select(case, products=[EPOXY]) == answer


def test_the_api_uses_only_the_callers_products(api, designer, caller_for):
    add_product(designer)
    assert "has not been checked yet" in pdf_text(api("POST", "/check/pdf", OWN_ROW).content)
    assert api.json("POST", "/check", CARRYING)["verdict"] == "pass"
    other = caller_for(make_user(Firm.objects.create(name="Other"), "other"))
    assert other.json("POST", "/check", OWN_ROW)["problems"][0]["field"] == "product"
    assert "firm_product" in [problem["field"] for problem in other.json("POST", "/check", CARRYING)["problems"]]


def test_a_sheets_attachment_is_saved_only_with_the_values_that_it_carries(api, signed_in, designer, project):
    entries = f"/projects/{project.pk}/entries"
    add_product(designer)
    assert api("POST", entries, {"case": CARRYING}).json()["verdict"] == "pass"
    send(upload(signed_in, project, json.dumps([CARRYING | {"mark": "B1"}]).encode()))
    assert [entry.verdict for entry in project.entries.all()] == ["pass", "pass"]

    add_product(designer, with_bond_scaled(product_data(), 1.1))
    assert "carries other values" in api("POST", entries, {"case": CARRYING | {"mark": "C1"}}).content.decode()
    preview = upload(signed_in, project, json.dumps([CARRYING | {"mark": "C1"}]).encode())
    assert "carries other values" in preview.text
    assert project.entries.count() == 2


def test_a_bad_product_is_named_with_its_problems(run):
    with pytest.raises(CommandError, match=r"file-1\.json: Maker") as refusal:
        run("calc", OWN_ROW, product_data(maker=""))
    assert refusal.value.returncode == 2
    with pytest.raises(CommandError, match=r"file-2\.json: .* given twice"):
        run("select", OWN_ROW, product_data(), doubtful())
    with pytest.raises(ValueError, match="Product 1: Maker"):
        anchorsite.products(products=[product_data(maker="")])
    with pytest.raises(TypeError, match="as a list"):
        anchorsite.check(OWN_ROW, products=product_data())


def test_doubts_are_cautions(run):
    result, err = run("calc", OWN_ROW, doubtful())
    assert result["verdict"] == "pass"
    assert err.startswith("Caution on example-epoxy: ")
    with pytest.warns(UserWarning, match="Caution on example-epoxy"):
        anchorsite.check(OWN_ROW, products=[doubtful()])


def test_a_carried_product_is_used_but_never_mixed_with_another(run):
    assert run("calc", CARRYING)[0] == anchorsite.check(CARRYING) == anchorsite.check(OWN_ROW, products=[EPOXY])
    result, _ = run("calc", CARRYING, with_bond_scaled(product_data(), 1.1))
    assert (result["verdict"], result["problems"][0]["field"]) == ("refused", "firm_product")


@pytest.mark.parametrize("carried", [1, "x", [], {}, {"data": "{}"}, {"data": {"slug": 1}}])
def test_a_damaged_carried_product_refuses_the_case(passing_case, carried):
    assert anchorsite.check(passing_case, firm_product=carried)["problems"][0]["field"] == "firm_product"


def test_the_python_calls_need_no_django():
    script = (
        "import sys, anchorsite; "
        "print(anchorsite.products(products=[sys.argv[1]], tables=True)[-1]['slug'], 'django' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script, EPOXY], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["example-epoxy", "False"]
