"""A product of a known family is one fixture file, whatever its sizes and steels."""

import re
import shutil

import pytest

from calculator import engine
from catalogue.fixture_files import FIXTURES, read_catalogue

CONCRETE = {"product": "reo502-xtrem", "concrete_strength": 32, "cracked": True, "member_thickness": 900}
PLATE = {
    "plate": {"width": 400, "length": 400, "thickness": 20},
    "positions": [[-150, -150], [150, -150], [-150, 150], [150, 150]],
    "loads": [{"name": "Wind", "Vx": 4}],
}


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    """Reo 502 Xtrem with M10 renamed M8, M30 renamed M27, and its stainless rows renamed HCR."""
    folder = tmp_path_factory.mktemp("catalogue") / "fixtures"
    shutil.copytree(FIXTURES, folder)
    file = folder / "products" / "reo502-xtrem.toml"
    text = file.read_text("utf-8").replace("M10", "M8").replace("M30", "M27")
    text = re.sub(r"diameter = 10\b", "diameter = 8", re.sub(r"diameter = 30\b", "diameter = 27", text))
    file.write_text(text.replace('"316"', '"hcr"').replace("[316]", "[hcr]"), "utf-8")
    return read_catalogue(folder)


def report(catalogue, **case):
    return engine.report(engine.check(engine.read_case(CONCRETE | case), catalogue))


@pytest.mark.parametrize(("size", "steel"), [("M8", "5.8"), ("M27", "8.8"), ("M16", "hcr")])
def test_a_row_and_a_plate_of_a_new_size_or_steel_are_checked(catalogue, size, steel):
    assert report(catalogue, size=size, steel=steel, tension=2, shear=1)["verdict"] == "pass"
    assert (
        report(catalogue, size=size, steel=steel, standoff={"type": "gap", "height": 5}, **PLATE)["verdict"] == "pass"
    )


def test_a_new_size_has_the_standards_steel_shear(catalogue):
    """0.6 × 36.6 mm² × 500 MPa / 1.25 = 8.784 kN, and each of the four anchors has 1 kN."""
    (load,) = report(catalogue, size="M8", steel="5.8", **PLATE)["loads"]
    assert load["utilisation"]["steel_shear"] == pytest.approx(1 / 8.784)
