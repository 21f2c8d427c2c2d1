"""The derived loads, against hand calculations and another program's figures."""

import random
from math import cos, radians, sin

import pytest

from calculator import engine
from tests.engine.with_examples import check, report
from tests.situations import BARRIER, EACH, LEDGER, PLANT, PLANT_BASE, changed


def derived(case):
    result = check(**case)
    assert result.problems == []
    return engine.summary(result)["derived"]


def loads_of(case):
    return {load["name"]: (load["N"], load["Vy"], load["Mx"]) for load in derived(case)["loads"]}


def test_a_post_on_a_slab_lifts_its_inner_anchors_when_pushed_outward():
    """1.5 × 0.75 × 1.2 = 1.35 kN at 1 m, with 0.9 × 0.5 × 1.2 = 0.54 kN holding down."""
    assert loads_of(changed(BARRIER, weight=0.5, wind_pressure=2, infill_height=800)) == {
        "Line outward": pytest.approx((-0.54, -1.35, 1.35)),
        "Line inward": pytest.approx((-0.54, 1.35, -1.35)),
        "Point outward": pytest.approx((-0.54, -0.9, 0.9)),
        "Point inward": pytest.approx((-0.54, 0.9, -0.9)),
        "Wind outward": pytest.approx((-0.54, -1.92, 1.152)),
        "Wind inward": pytest.approx((-0.54, 1.92, -1.152)),
        "Down": pytest.approx((-2.07, 0, 0)),
    }


def test_a_post_on_a_face_has_its_weight_in_shear_and_only_that_is_sustained():
    """G is 0.6 kN, at 0.1 m from the wall."""
    case = changed(BARRIER, mounting="face", offset=100, weight=0.5, point_load=0)
    assert loads_of(case) == {
        "Line outward": pytest.approx((1.35, -0.72, 1.422)),
        "Line inward": pytest.approx((-1.35, -0.54, -1.296)),
        "Down": pytest.approx((0, -2.07, 0.207)),
        "Permanent": pytest.approx((0, -0.81, 0.081)),
    }
    assert [load["sustained"] for load in report(**case | {"sustained": True})["applied_loads"]] == [0, 0, 0, 1]


def test_a_barrier_is_static_with_a_seismic_product():
    found = report(**BARRIER | {"product": "epcon-c6-plus-seismic"})
    assert [load["seismic"] for load in found["applied_loads"]] == [False] * 5


@pytest.mark.parametrize(("anchors", "shear"), [(2, 4.8), (3, 6.0), (4, 5.52), (12, 5.52)])
def test_a_ledger_allows_for_continuity(anchors, shear):
    """1.2 × 5 + 1.5 × 4 = 12 kN/m at 0.4 m. The lever arm, 50 mm, equals the eccentricity."""
    assert derived(LEDGER | {"anchors": anchors}) == pytest.approx({"tension": shear, "shear": shear})


@pytest.mark.parametrize(
    ("unit", "tension", "shear"),
    [
        ({}, 5.870, 2.500),
        (
            {"weight": 20, "height": 1100, "centre": [1200, 600]}
            | {"feet": [[x, y] for x in (100, 1000, 1900) for y in (100, 900)]},
            10.045,
            4.382,
        ),
    ],
)
def test_plant_agrees_with_ezanchor(unit, tension, shear):
    """Version 1.1.0, on legs, at 1 g with 0.7 W holding down."""
    found = derived(changed(PLANT, vertical=0.2, **unit))
    assert found == pytest.approx({"tension": tension, "shear": shear}, abs=0.002)


def nzs(**values):
    return {"code": "NZS 1170.5", "Z": 0.3, "soil": "A"} | values


def australian(**values):
    return {"code": "AS 1170.4", "kpZ": 0.1, "soil": "B"} | values


@pytest.mark.parametrize(
    ("horizontal", "coefficient"),
    [
        ({"code": "NZS 4219", "Z": 0.4, "above_ground": False}, 0.918),
        ({"code": "NZS 4219", "Z": 0.4, "above_ground": True}, 2.754),
        ({"code": "NZS 4219", "Z": 0.4, "above_ground": True, "R_c": 1.8}, 3.6),
        (nzs(level=0, building_height=9000), 0.6),
        (nzs(level=6000, building_height=9000, soil="C"), 1.596),
        (nzs(level=6000, building_height=100_000), 0.96),
        (nzs(level=15_000, building_height=100_000), 1.5),
        (nzs(level=15_000, building_height=30_000, R_p=0.9), 1.62),
        (nzs(level=0, building_height=9000, Z=0.6, R=1.8), 1.4),
        (nzs(level=15_000, building_height=30_000, Z=0.6, R=1.8), 3.6),
        (australian(level=10_000, building_height=20_000, soil="C", I_c=1.5, a_c=2.5), 0.975),
        (australian(level=10_000, building_height=11_000), 0.27),
        (australian(level=12_000, building_height=12_000), 0.3),
        (australian(level=0, building_height=9000, kpZ=0.03, soil="A"), 0.064),
        (australian(level=0, building_height=9000, a_c=0.2), 0.05),
    ],
)
def test_the_horizontal_coefficient_is_as_worked_by_hand(horizontal, coefficient):
    """Each of four feet takes a quarter of the force on 10 kN."""
    assert derived(changed(PLANT, horizontal=horizontal))["shear"] == pytest.approx(coefficient * 2.5)


def test_near_an_edge_half_the_force_goes_to_a_foot_unless_the_drawings_have_the_holes_filled():
    assert derived(PLANT | {"edge": 300})["shear"] == 5
    # The data sheet's own method gives nothing for filled holes, and would not ask for them.
    found = report(**PLANT | {"edge": 300, "filled_holes": True})
    assert (found["derived"]["shear"], found["unused"]) == (2.5, {})
    assert "Fill the holes at every foot" in " ".join(found["drawing_note"])


def test_a_plate_takes_the_earthquake_four_ways():
    loads = derived(changed(PLANT_BASE, horizontal=1, centre=None, prying=2))["loads"]
    assert [(load["name"], load["Vx"], load["Vy"]) for load in loads] == [
        ("Earthquake +x", 2.5, 0),
        ("Earthquake -x", -2.5, 0),
        ("Earthquake +y", 0, 2.5),
        ("Earthquake -y", 0, -2.5),
    ]
    assert [load["N"] for load in loads] == pytest.approx([11.74] * 4, abs=0.002)


@pytest.mark.parametrize("seed", range(20))
def test_plant_s_tension_does_not_turn_on_how_its_plan_is_drawn(seed):
    dice = random.Random(seed)
    feet = [(x + dice.uniform(-200, 200), y + dice.uniform(-200, 200)) for x in (0, 1000, 2000) for y in (0, 1000)]
    points = [(dice.uniform(0, 2000), dice.uniform(0, 1000)), *dice.sample(feet, dice.randint(4, 6))]
    angle = radians(dice.randrange(360))
    turned = [(x * cos(angle) - y * sin(angle) + 500, x * sin(angle) + y * cos(angle) - 3000) for x, y in points]
    one, other = (derived(changed(PLANT, centre=each[0], feet=each[1:])) for each in (points, turned))
    assert one == pytest.approx(other)
    assert one["shear"] * len(points[1:]) >= 10


@pytest.mark.parametrize("case", EACH.values(), ids=EACH)
def test_each_formula_of_the_working_takes_only_inputs_and_earlier_lines(case):
    situation = report(**case)["situation"]
    known = {row["symbol"] for row in situation["inputs"]} | {"a", "n", "n_a"}
    for line in (line for section in situation["working"] for line in section["lines"]):
        # A moment's height and weight, and a row's shear, are each one of several earlier lines.
        assert set(line.get("values", ())) - {"z", "D", "V"} <= known, line["title"]
        known.add(line["symbol"])
