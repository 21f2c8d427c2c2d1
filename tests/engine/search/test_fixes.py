from random import Random

import pytest

from calculator.engine.core import checking
from calculator.engine.row.sizes import each_size
from calculator.engine.search.fixes import fixes
from calculator.engine.search.loads import reserve, scaled
from calculator.engine.search.substitution import substitute
from calculator.engine.search.sweep import sweeps
from catalogue.fixture_files import read_catalogue
from tests.engine.checks import check, sheet
from tests.engine.search.exhaustive import random_plate, random_row
from tests.engine.search.test_selection import PLATE
from tests.expected import expected_cases

pytestmark = pytest.mark.slow

ANCHOR = {"product": "reo502-xtrem", "size": "M16", "depth": 125}
M16 = ANCHOR | {"concrete_strength": 32, "cracked": False, "member_thickness": 400}
"""It holds 53.9 kN in grade 5.8 steel and 33.1 kN in shear (Tables 3a and 5a), and 58.0 kN in the cone (Table 2a)."""
FACTS = ("concrete_strength", "cracked", "hole", "max_temperature", "sustained", "shear_angle", "loads", "standoff")


def fixed(country="", **values):
    return {fix.field: fix.result.case for fix in fixes(check(**values), read_catalogue(), country)}


def substituted(slug, country="", **values):
    return substitute(check(**values), sheet(slug), read_catalogue(), country)


def test_weak_steel_takes_a_stronger_grade_a_larger_size_or_one_more_anchor():
    found = fixed(**M16, tension=55, country="AU")
    assert set(found) == {"steel", "size", "anchors"}
    assert (found["steel"].steel, found["size"].size) == ("8.8", "M20")
    assert (found["anchors"].anchors, found["anchors"].tension, found["anchors"].spacing) == (2, 27.5, 70)


def test_the_edge_is_moved_no_farther_than_it_must_be():
    # 58.0 × (0.25 + 0.5 e / 125) reaches 40 kN at e = 109.9 mm.
    assert fixed(**M16, tension=40, edge=60)["edge"].edge == 110


def test_the_spacing_is_widened_no_more_than_it_must_be():
    # 58.0 × (0.5 + a / 750) reaches 45 kN at a = 206.9 mm.
    assert fixed(**M16, tension=45, anchors=2, spacing=100)["spacing"].spacing == 210


def test_a_thin_member_takes_a_shallower_hole_or_more_concrete():
    # Step 1c asks for h + 2 × 18 mm.
    found = fixed(**M16 | {"member_thickness": 150}, tension=10)
    assert (found["depth"].depth, found["member_thickness"].member_thickness) == (110, 165)
    assert "member_thickness" not in fixed(**M16, tension=55)


def test_shared_loads_are_rounded_up():
    assert fixed(**M16, tension=55, anchors=2, spacing=400)["anchors"].tension == 36.67


def test_cracked_concrete_is_answered_by_another_product():
    found = fixes(check(**M16 | {"product": "chemset-101", "cracked": True}, tension=5), read_catalogue(), "NZ")
    assert {fix.result.sheet.slug for fix in found} == {"reo502-sa", "epcon-c6-plus-seismic"}
    assert all(fix.result.case.cracked for fix in found)


def test_no_fix_gives_up_stainless_steel_or_a_seismic_rating():
    assert "steel" not in fixed(**M16 | {"depth": 200}, steel="316", tension=70)
    assert "product" not in fixed(**M16 | {"product": "reo502-sa", "cracked": True}, tension=35)


@pytest.mark.parametrize("fault", [{"edge": "near"}, {"concrete_strength": None}, {"anchors": 2}])
def test_nothing_is_offered_for_a_case_that_is_not_whole(fault):
    assert fixed(**M16 | fault, tension=55) == {}


def test_a_plate_takes_depth_a_farther_edge_or_wider_anchors():
    # The cone holds 40.6 × (575 / 375)² = 95.5 kN, and at this edge 40.6 × 537.5 × 575 / 375² × 0.94 = 83.9 kN.
    plate = PLATE | ANCHOR | {"loads": [{"name": "Light", "N": 5}, {"name": "Wind", "N": 90}], "edges": {"left": 250}}
    found = fixed(**plate)
    assert {"depth", "edge_left"} <= set(found)
    assert [load.name for load in found["depth"].loads] == ["Light", "Wind"]
    spread = fixed(**plate | {"edges": None, "loads": [{"name": "Wind", "N": 105}]})["positions"]
    # 40.6 × ((375 + s) / 375)² reaches 105 kN at s = 228.1 mm.
    assert (spread.positions[-1], spread.plate[:2]) == ((115, 115), (330, 330))


def _samples():
    for slug in read_catalogue().sheets:
        yield from (line["case"] for line in Random(slug).sample(expected_cases(slug), 8))
    yield from (line["case"] for line in Random(0).sample(expected_cases("plate"), 16))


@pytest.mark.parametrize("values", list(_samples()), ids=lambda values: f"{values.get('product')} {values.get('mark')}")
def test_advice_on_any_case_holds(values):
    catalogue, result = read_catalogue(), check(**values)
    before = result.case.as_json()
    for fix in fixes(result, catalogue):
        after = fix.result.case.as_json()
        assert check(**after).verdict == "pass"
        assert all(after.get(name) == before[name] for name in FACTS if name in before)
        for load in ("tension", "shear"):
            assert after.get(load, 0) * after.get("anchors", 1) >= before.get(load, 0) * before.get("anchors", 1) - 1e-6
    for sweep in sweeps(result, catalogue):
        assert dict(sweep.points)[sweep.present] == result.peak_utilisation or len(before.get("loads", ())) > 4
    for other in Random(str(values)).sample(list(catalogue.sheets.values()), 3):
        found = substitute(result, other, catalogue)
        assert [found.result.verdict == "pass", bool(found.remedy), bool(found.obstacle)].count(True) == 1


def test_the_reserve_is_rounded_down():
    # 53.9 / 20 = 2.695, and 1.2 / (20 / 53.9 + 10 / 33.1) = 1.783.
    assert reserve(check(**M16, tension=20), read_catalogue()) == 2.69
    assert reserve(check(**M16, tension=20, shear=10), read_catalogue()) == 1.78
    assert reserve(check(**M16, tension=53.9), read_catalogue()) == 1
    assert reserve(check(**M16), read_catalogue()) is reserve(check(**M16, tension=60), read_catalogue()) is None


def test_a_plate_s_reserve_follows_the_curve_of_its_combined_mode():
    one = {"depth": 300, "cracked": False, "positions": [[0, 0]], "loads": [{"name": "Both", "N": 21.56, "Vx": 13.24}]}
    # 0.4 of the steel's capacity in each: the combination is 0.32, and reaches 1 at √(1 / 0.32) = 1.768.
    assert reserve(check(**PLATE | ANCHOR | one), read_catalogue()) == 1.76


@pytest.mark.parametrize("seed", range(30))
def test_loads_pass_at_the_reserve_and_fail_just_above_it(seed):
    catalogue, values = read_catalogue(), (random_plate if seed % 2 else random_row)(Random(seed))
    case = checking.read_case(
        values | ANCHOR | {"size": "M10", "depth": 90, "standoff": None} if seed % 2 else values | M16
    )
    first = checking.check(case, catalogue)
    if not first.peak_utilisation:
        assert reserve(first, catalogue) is None
        return
    case = scaled(case, 0.5 / max(first.peak_utilisation, 1))
    factor = reserve(checking.check(case, catalogue), catalogue)
    assert checking.passes(scaled(case, factor), catalogue)
    assert factor == 100 or not checking.passes(scaled(case, factor + 0.01), catalogue)


def test_a_sweep_is_refused_exactly_outside_the_data():
    depth, edge = sweeps(check(**M16 | {"member_thickness": 250}, tension=20, edge=100), read_catalogue())
    # Table 4a-1 starts at 110 mm, the member allows 250 − 36 mm, and Table 1b starts at 45 mm.
    (_, shallowest), (deepest, _) = depth.refused
    assert (shallowest, deepest, edge.refused) == (110, 214, [(0, 45)])


def test_table_1a_has_every_size_alone_at_its_usual_depth():
    case = checking.read_case(M16 | {"edge": 50, "depth": 300})
    results = {result.fixing.size.name: result for result in each_size(case, sheet("reo502-xtrem"), read_catalogue())}
    assert list(results) == ["M10", "M12", "M16", "M20", "M24", "M30"]
    assert (results["M16"].capacities.tension, results["M16"].capacities.shear) == (53.9, 33.1)


def test_a_substitute_is_checked_at_the_depth_and_steel_that_were_left_to_defaults():
    found = substituted("chemset-101", **M16 | {"depth": None, "size": "M20"}, tension=5)
    assert (found.result.verdict, found.result.case.depth, found.result.case.steel) == ("pass", 150, "5.8")


def test_a_substitute_for_a_seismic_product_stays_in_cracked_concrete():
    found = substituted("reo502-xtrem", **M16 | {"product": "reo502-sa", "cracked": None}, tension=5)
    assert found.result.case.cracked
    assert [problem.field for problem in found.result.problems] == ["seismic_category"]
    assert "No seismic rating" in found.lacks[0]
    assert "Checked up to 40 °C" in found.lacks[1]
    assert substituted("maxima", **M16 | {"product": "reo502-sa"}, tension=5).result.verdict == "refused"


def test_a_substitute_is_flagged_for_its_country_and_kind():
    found = substituted("epcon-c6-plus-rebar", "AU", **M16, tension=5)
    assert (found.result.verdict, found.result.case.size) == ("pass", "N16")
    assert found.lacks == ["Not sold in Australia.", "A reinforcing bar in place of a threaded stud."]


def test_a_remedy_keeps_the_size_where_it_can_and_is_at_its_least_depth():
    found = substituted("reo502-sa", **M16, tension=35)
    chosen = found.remedy.chosen
    assert (found.result.verdict, chosen["size"], chosen["steel"]) == ("fail", "M16", "5.8")
    assert check(**M16 | chosen | {"depth": chosen["depth"] - 5}, tension=35).verdict == "fail"
