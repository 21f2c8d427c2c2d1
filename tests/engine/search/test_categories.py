"""The search with seismic categories, lasting loads, a row's methods and a firm's own products."""

from random import Random

import pytest

from calculator.engine import fixes, select_values, substitute
from tests.engine.search.exhaustive import every_step, random_plate_of_any_nature, random_row_by_any_method
from tests.engine.with_examples import catalogue, check

pytestmark = pytest.mark.slow

SLAB = {"concrete_strength": 32, "cracked": True, "member_thickness": 400}
ROW = SLAB | {"size": "M16", "steel": "8.8", "depth": 160, "tension": 5, "shear": 3}
PLATE = SLAB | {
    "size": "M16",
    "steel": "8.8",
    "depth": 160,
    "plate": {"width": 300, "length": 300, "thickness": 16},
    "positions": [[-100, -100], [100, -100], [-100, 100], [100, 100]],
    "loads": [{"name": "A", "N": 10, "Vx": 8}],
}
C6 = "epcon-c6-plus-seismic"


def least_depths(values, products):
    found = (tuple(option.chosen.values()) for option in select_values(values, products).options)
    return {(product, size, steel): depth for product, size, steel, depth in found}


def in_place_of(case, slug):
    return substitute(check(**case), catalogue().sheets[slug], catalogue())


@pytest.mark.parametrize("seed", range(12))
def test_a_row_gets_what_a_search_of_every_step_finds(seed):
    values = random_row_by_any_method(Random(seed))
    assert least_depths(values, catalogue()) == every_step(values, catalogue())


@pytest.mark.parametrize("seed", range(8))
def test_a_plate_gets_what_a_search_of_every_step_finds(seed):
    values = random_plate_of_any_nature(Random(seed))
    assert least_depths(values, catalogue()) == every_step(values, catalogue())


@pytest.mark.parametrize("case", [ROW, PLATE])
def test_a_size_or_steel_without_data_does_not_hide_the_others(case):
    """Its M8 has no cracked value, its M10 no C2 value, and its first steel no galvanised one."""
    products = catalogue()
    free = {"product": "example-epoxy", "size": None, "steel": None, "depth": None}
    values = case | free | {"seismic_category": "C2", "finish": "galvanised"}
    found = least_depths(values, products)
    assert found
    assert found == every_step(values, products)


def test_a_product_without_the_method_or_the_category_is_out_with_its_reason():
    def reasons(**values):
        return {each.sheet.slug: each.reason for each in select_values(ROW | values, catalogue()).excluded}

    assert "no data sheet" in reasons(method="lower")["example-epoxy"]
    assert "no values that the standard can use" in reasons(method="lower")["reo502-sa"]
    assert "no data for category C2" in reasons(seismic_category="C2")[C6]
    assert "Choose a seismic category" in reasons(seismic=True)["example-epoxy"]


def test_an_option_on_aci_data_says_so():
    options = select_values(ROW | {"seismic_category": "C1"}, catalogue()).options
    on_aci = {option.fixing.sheet.slug: "ACI 318" in " ".join(option.cautions) for option in options}
    assert on_aci == {"reo502-sa": True, C6: False, "example-epoxy": False}
    offered = in_place_of(ROW | {"product": C6}, "reo502-sa")
    assert "ACI 318" in offered.cautions[0]
    assert not any("Category" in loss for loss in offered.lacks)


@pytest.mark.parametrize(
    ("case", "slug", "category", "verdict"),
    [
        (ROW | {"product": C6}, "example-epoxy", "C1", "pass"),
        (PLATE | {"product": C6}, "example-epoxy", "C1", "pass"),
        (ROW | {"product": C6}, "reo502-xtrem", "C1", "refused"),
        (PLATE | {"product": "reo502-xtrem"}, C6, "none", "pass"),
        (ROW | {"product": "example-epoxy"}, C6, "none", "pass"),
        (PLATE | {"product": "example-epoxy", "seismic_category": "C2"}, C6, "C2", "refused"),
    ],
)
def test_a_change_of_product_keeps_the_category(case, slug, category, verdict):
    result = in_place_of(case, slug).result
    assert (result.case.seismic_category, result.verdict) == (category, verdict)


def test_a_static_design_loses_nothing_by_leaving_a_rated_product():
    assert (
        in_place_of(PLATE | {"product": C6, "seismic_category": "none", "max_temperature": 40}, "example-epoxy").lacks
        == []
    )
    lacks = in_place_of(PLATE | {"product": "example-epoxy"}, "reo502-xtrem").lacks
    assert not any("seismic" in loss for loss in lacks)


def test_a_method_is_kept_or_named_as_a_loss():
    assert in_place_of(ROW | {"product": "example-epoxy"}, "reo502-xtrem").result.case.method == "standard"
    lower = ROW | {"product": "reo502-xtrem", "method": "lower"}
    assert in_place_of(lower, C6).result.case.method == "lower"
    assert "Checked by the standard alone" in in_place_of(lower, "example-epoxy").lacks[0]
    assert "Checked by the data sheet alone" in in_place_of(lower, "reo502-sa").lacks[0]
    by_sheet = in_place_of(lower | {"method": "sheet"}, "example-epoxy")
    assert (by_sheet.result.verdict, by_sheet.lacks) == ("pass", [])


@pytest.mark.parametrize(
    "case",
    [ROW | {"tension": 0, "shear": 20}, PLATE | {"loads": [{"name": "Eu", "Vx": 70}]}],
)
def test_filled_holes_are_offered_as_a_fix_and_no_fix_drops_the_category(case):
    result = check(**case, product="example-epoxy", seismic_category="C2")
    assert result.verdict == "fail"
    found = {fix.field: fix.result for fix in fixes(result, catalogue())}
    assert found["filled_holes"].case == result.case.changed(filled_holes=True)
    assert {fixed.fixing.seismic_category for fixed in found.values()} == {"C2"}


def test_a_substitute_goes_on_being_checked_for_splitting():
    near_an_edge = PLATE | {"product": C6, "cracked": False, "edges": {"left": 200}}
    assert in_place_of(near_an_edge, "example-epoxy").result.utilisations["splitting"]
