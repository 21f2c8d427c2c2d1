"""A firm's product, lasting tension and earthquake loads under a plate, against hand calculations."""

import random
from math import pi, sqrt

import pytest

from calculator.engine import categories_with_data
from calculator.engine.core.working import Working
from calculator.engine.plate.forces.anchor_forces import equal_forces
from tests.engine.plate.assessed import C6_PLUS, CATALOGUE, EPOXY, check, report, used, with_epoxy
from tests.engine.plate.plates import lines_of, one_load, random_plate

LONE = {"positions": [[0, 0]], "concrete_strength": 30}
BOND_AREA = pi * 16 * 125 / 1000
BAR = {"product": "example-hybrid-bar", "size": "N16", "steel": None}
GROUT, GAP = ({"type": kind, "height": 25} for kind in ("grout", "gap"))


def capacities(catalogue=CATALOGUE, /, *, load=None, **changes):
    """Of one anchor, in kN."""
    found = used(catalogue, **LONE | changes, loads=one_load(N=1, Vx=1, **load or {}))
    return {mode: 1 / value for mode, value in found.items() if value}


@pytest.mark.parametrize(
    ("changes", "stress", "cone_factor", "gamma"),
    [
        ({}, 9 * 1.04, 7.7 * sqrt(30), 1.5),
        ({"cracked": False}, 15 * 1.04, 11 * sqrt(30), 1.5),
        ({"hole": "wet"}, 9 * 1.04, 7.7 * sqrt(30), 1.8),
        ({"hole": "flooded"}, 9 * 1.04 * 0.85, 7.7 * sqrt(30), 2.1),
        ({"max_temperature": 41}, 6.8 * 1.04, 7.7 * sqrt(30), 1.5),
        ({"concrete_strength": 25}, 9 * 1.02, 7.7 * 5, 1.5),
        ({"concrete_strength": 65}, 9 * 1.09, 7.7 * sqrt(50), 1.5),
        ({"sustained": True}, 9 * 1.04 * 0.8, 7.7 * sqrt(30), 1.5),
        ({"sustained": True, "load": {"sustained": 0.9}}, 9 * 1.04 * 0.9, 7.7 * sqrt(30), 1.5),
        ({"sustained": True, "load": {"sustained": 0.8}}, 9 * 1.04, 7.7 * sqrt(30), 1.5),
        (BAR | {"sustained": True}, 5.5 * 0.6, 7.7 * sqrt(30), 1.8),
        ({"seismic_category": "C2", "cracked": False}, 4.4, 0.85 * 7.7 * sqrt(30), 1.5),
        ({"seismic_category": "C1", "hole": "flooded"}, 7.5 * 0.85, 0.85 * 7.7 * sqrt(30), 2.1),
        ({"seismic_category": "C2", "load": {"seismic": False}}, 9 * 1.04, 7.7 * sqrt(30), 1.5),
    ],
)
def test_bond_and_cone_of_one_anchor(changes, stress, cone_factor, gamma):
    found = capacities(**changes)
    assert found["bond"] == pytest.approx(stress * BOND_AREA / gamma)
    assert found["cone"] == pytest.approx(cone_factor * 125**1.5 / 1000 / gamma)


@pytest.mark.parametrize(
    ("changes", "tension", "shear"),
    [
        ({"steel": "4.6"}, 31.4, 22.6),
        ({"steel": "5.8"}, 52.3, 37.7),
        ({"steel": "8.8"}, 83.7, 50.2),
        ({"steel": "316"}, 58.9, 35.3),
        ({"steel": "316", "size": "M27"}, 80.3, 57.8),
        (BAR, 77.6, 36.2),
        ({"seismic_category": "C2"}, 83.7, 0.5 * 40 / 1.25),
        ({"seismic_category": "C2", "filled_holes": True}, 83.7, 40 / 1.25),
        ({"seismic_category": "C2", "finish": "galvanised"}, 83.7, 0.5 * 21 / 1.25),
        ({"seismic_category": "C1", "steel": "316", "finish": "galvanised"}, 58.9, 0.5 * 38 * 450 / 700),
    ],
)
def test_steel_of_one_anchor(changes, tension, shear):
    found = capacities(with_epoxy(steels=["4.6", *EPOXY["steels"]]), **changes)
    assert (found["steel_tension"], found["steel_shear"]) == pytest.approx((tension, shear), abs=0.06)


def test_a_seismic_shear_above_the_static_one_gains_nothing():
    catalogue = with_epoxy(seismic_shear={"C1": {"8.8": {"M16": 90}}})
    assert capacities(catalogue, seismic_category="C1", filled_holes=True)["steel_shear"] == pytest.approx(50.24)


def test_lasting_tension_lowers_the_cone_of_an_en_product_too():
    short, part = (capacities(product="reo502-xtrem", load={"sustained": share}) for share in (0, 0.9))
    assert [part[mode] / short[mode] for mode in ("bond", "cone", "pryout")] == pytest.approx([1.72 - 0.9] * 3)


def test_c6_plus_takes_lasting_tension_and_is_no_stronger_in_non_cracked_concrete():
    plain = capacities(product=C6_PLUS, seismic_category="none", edges={"right": 150})
    lasting = capacities(product=C6_PLUS, seismic_category="none", edges={"right": 150}, sustained=True, cracked=False)
    assert lasting["bond"] == pytest.approx(0.6 * plain["bond"])
    assert (lasting["cone"], lasting["edge_shear"]) == (plain["cone"], plain["edge_shear"])
    assert "splitting" in lasting
    assert "splitting" not in plain


def test_a_canopy_s_wind_case_is_not_taken_as_permanent():
    canopy = {"product": "reo502-xtrem", "sustained": True}
    weight, wind = {"name": "1.35G", "Mx": 4}, {"name": "1.2G+Wu", "Mx": 9}
    assert check(**canopy, loads=[weight, wind]).verdict == "fail"
    short_term = check(**canopy | {"sustained": False}, loads=[weight, wind]).loads
    result = check(**canopy, loads=[weight, wind | {"sustained": 0.4}])
    assert result.verdict == "pass"
    assert result.loads[1].utilisation == short_term[1].utilisation
    assert result.loads[0].utilisation["cone"] == pytest.approx(short_term[0].utilisation["cone"] / 0.72)


def test_an_earthquake_load_sums_its_utilisations_and_gains_nothing_from_bearing():
    result = report(seismic_category="C1", loads=one_load(Mx=3, Vx=10), positions=[[-100, 0], [100, 0]])
    found = result["loads"][0]["utilisation"]
    assert found["steel_combined"] == pytest.approx(found["steel_tension"] + found["steel_shear"])
    assert found["concrete_combined"] == pytest.approx(max(found["bond"], found["cone"]) + found["pryout"])
    cone = lines_of(result["working"], "Concrete cone")
    assert (cone["psi_M"], cone["alpha_eq"]) == (1, 0.75)
    assert [(limit["power"], limit["max_sum"]) for limit in result["interaction"]["limits"]] == [(1, None)] * 2


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"size": "M36"}, "size", "M36"),
        ({"steel": "hcr"}, "steel", "HCR"),
        (BAR | {"hole": "flooded"}, "hole", "only dry or wet"),
        ({"depth": None}, "depth", "80 to 320 mm"),
        ({"depth": 79}, "depth", "minimum of 80 mm"),
        ({"depth": 321, "member_thickness": 500}, "depth", "maximum of 320 mm"),
        ({"concrete_strength": 19}, "concrete_strength", "20 MPa"),
        ({"member_thickness": 160}, "member_thickness", "161 mm"),
        ({"size": "M10", "depth": 60, "member_thickness": 99}, "member_thickness", "100 mm"),
        ({"max_temperature": 73}, "max_temperature", "72 °C"),
        ({"max_temperature": -41}, "max_temperature", "40"),
        ({"cracked": None}, "cracked", "required"),
        ({"size": "M8"}, "cracked", "M8 in cracked concrete"),
        ({"positions": [[0, 0], [74, 0]]}, "positions", "minimum of 75 mm"),
        ({"positions": [[130, 0], [0, 0]], "edges": {"right": 179}}, "edges", "minimum is 50 mm"),
        ({"loads": one_load(N=1, seismic=True)}, "seismic_category", "Choose C1 or C2"),
        ({"product": "reo502-xtrem", "seismic_category": "C1"}, "seismic_category", "static loads"),
        ({"product": C6_PLUS, "seismic_category": "C2"}, "seismic_category", "only C1"),
        ({"seismic_category": "C2", "size": "M10"}, "seismic_category", "for M10"),
        ({"seismic_category": "C2", "steel": "5.8"}, "seismic_category", "Grade 5.8"),
        ({"seismic_category": "C1", "steel": "5.8", "finish": "galvanised"}, "seismic_category", "galvanised"),
        ({"seismic_category": "C1", "standoff": GROUT}, "standoff", "shear key"),
        ({"seismic_category": "C1", "standoff": GROUT, "loads": one_load(T=1)}, "standoff", "shear key"),
        ({"seismic_category": "C1", "standoff": GAP, "loads": one_load(N=1)}, "standoff", "over a gap"),
        ({"product": "reo502-sa"}, "product", "ACI 318"),
    ],
)
def test_a_refusal_names_its_field_and_cause(changes, field, words):
    (problem,) = report(**changes)["problems"]
    assert problem["field"] == field
    assert words in problem["message"]


@pytest.mark.parametrize(
    "changes",
    [
        {"standoff": GROUT, "loads": one_load(N=5, Mx=1)},
        {"standoff": {"type": "grout", "height": 8}},
        {"standoff": GROUT, "loads": [{"name": "E", "N": 5}, {"name": "W", "Vx": 2, "seismic": False}]},
        {"product": "reo502-xtrem", "loads": one_load(N=5, seismic=False)},
        {"max_temperature": -40},
        {"max_temperature": 72},
    ],
)
def test_what_is_just_within_the_method_is_accepted(changes):
    assert check(seismic_category="C1", **changes).problems == []


def test_a_category_needs_data_in_the_temperature_range_that_is_used():
    cool, hot = EPOXY["temperature_ranges"]
    catalogue = with_epoxy(temperature_ranges=[cool, hot | {"bond": {"M16": {"non_cracked": 11, "cracked": 6}}}])
    assert check(catalogue, seismic_category="C1").problems == []
    (problem,) = check(catalogue, seismic_category="C1", max_temperature=60).problems
    assert (problem.field, "service temperature" in problem.message) == ("seismic_category", True)


def test_the_categories_that_have_data():
    sheets = CATALOGUE.sheets
    epoxy = sheets["example-epoxy"]
    by_product = {slug: found for slug, sheet in sheets.items() if (found := categories_with_data(sheet))}
    assert by_product == {"reo502-sa": ("C1",), C6_PLUS: ("C1",), "example-epoxy": ("C1", "C2")}
    assert categories_with_data(epoxy, epoxy.sizes["M8"]) == ()
    assert categories_with_data(epoxy, epoxy.sizes["M16"], "5.8") == ("C1",)
    assert categories_with_data(epoxy, epoxy.sizes["M16"], "5.8", "galvanised") == ()


def test_two_firms_products_of_one_slug_are_kept_apart():
    weaker = with_epoxy(installation_factor={"dry": 1.4})
    by_name = {"product": "Example Fixings Epoxy 600"}
    first, second, again = (used(catalogue, **by_name)["bond"] for catalogue in (CATALOGUE, weaker, CATALOGUE))
    assert (second, again) == pytest.approx((1.4 * first, first))
    assert weaker.version == CATALOGUE.version


def test_loads_that_share_a_condition_share_their_resistances():
    natures = [{"seismic": seismic, "sustained": share} for seismic in (False, True) for share in (0, 0.3, 0.8, 1)]
    loads = [{"name": f"L{number}", "N": number, **nature} for number, nature in enumerate(natures * 3)]
    checked = check(seismic_category="C1", loads=loads).loads
    assert len({id(each.resistances) for each in checked}) == 4
    assert len({id(each.situation) for each in checked}) == 2


def test_given_anchor_forces_are_checked_as_the_plate_s_own_are():
    result = check(seismic_category="C2", edges={"bottom": 200}, loads=one_load(N=20, Vx=3, Vy=-4, sustained=1))
    (checked,) = result.loads
    given = result.design.check_forces(checked.load, equal_forces(4, checked.load), Working())
    assert given.utilisation == pytest.approx(checked.utilisation | {"bearing": None})


@pytest.fixture(params=range(40))
def case(request):
    draw = random.Random(request.param)
    return random_plate(draw) | {"product": draw.choice(["example-epoxy", C6_PLUS]), "standoff": None}


def peaks(case, **nature):
    result = check(**case | {"loads": [load | nature for load in case["loads"]]})
    assert len(result.loads) == 3
    return [checked.peak for checked in result.loads]


@pytest.mark.parametrize("filled_holes", [False, True])
def test_an_earthquake_load_never_passes_more_easily_than_a_static_one_in_cracked_concrete(case, filled_holes):
    case |= {"seismic_category": "C1", "filled_holes": filled_holes}
    static = peaks(case | {"cracked": True}, seismic=False)
    # Above 1 a static combination, with its powers, can outgrow a plain sum. Both then fail.
    assert all(shaken >= min(still, 1 + 1e-9) for shaken, still in zip(peaks(case), static, strict=True))


@pytest.mark.parametrize("product", [None, "reo502-xtrem"])
def test_a_greater_sustained_share_never_helps(case, product):
    case |= {"product": product or case["product"]}
    for of_one_load in zip(*(peaks(case, sustained=share) for share in (0, 0.5, 0.7, 0.85, 1)), strict=True):
        assert list(of_one_load) == sorted(of_one_load)
