"""The greatest spacing, select, fixes, charts and substitution, each against trying every case in turn."""

import random

import pytest

from calculator import engine
from calculator.engine.core.checking import passes
from tests.engine.with_examples import catalogue, check, report
from tests.situations import BARRIER, EACH, LEDGER, PLANT, changed

pytestmark = pytest.mark.slow

POST = {"column": {"shape": "box", "width": 50, "length": 50}}


def at(case, spacing):
    return changed(case, spacing=spacing) if "plate" in case else case | {"spacing": spacing}


def is_a_pass(case):
    return passes(engine.read_case(case), catalogue())


def random_barrier(dice):
    loads = {"line_load": dice.choice([0.75, 1.5, 3]), "weight": dice.choice([0, 0.4, 1]), "offset": 60}
    case = changed(BARRIER, mounting=dice.choice(["top", "face"]), spacing=dice.randrange(600, 2400, 25), **loads)
    return case | dice.choice([{}, POST]) | {"depth": dice.randrange(80, 160, 10)}


def random_ledger(dice):
    case = changed(LEDGER, permanent=dice.randint(3, 20), top_edge=dice.choice([None, 100]))
    layout = {"anchors": dice.randint(2, 8), "spacing": dice.randrange(200, 900, 25), "edge": dice.choice([None, 150])}
    return case | layout | {"method": dice.choice([None, "lower"])}


@pytest.mark.parametrize("make", [random_barrier, random_ledger])
@pytest.mark.parametrize("seed", range(6))
def test_every_spacing_in_the_range_passes_and_the_next_fails(make, seed):
    case = make(random.Random(seed))
    result = check(**case)
    found = result.spacings
    assert result.verdict != "refused"
    if found is None:
        present = case.get("spacing") or case["situation"]["spacing"]
        assert not any(is_a_pass(at(case, spacing)) for spacing in range(10, present, 10))
        return
    assert all(is_a_pass(at(case, spacing)) for spacing in range(int(found.least), int(found.greatest) + 1, 10))
    assert found.is_capped or not is_a_pass(at(case, found.greatest // 10 * 10 + 10))
    assert not is_a_pass(at(case, (found.least - 1) // 10 * 10))


def test_a_ledger_s_greatest_spacing_is_as_worked_by_hand():
    """Table 4e gives 17.5 kN for M12 grade 5.8 in shear, and 17.5 / (1.15 × 12 kN/m) is 1,268 mm."""
    found = report(**changed(LEDGER, eccentricity=0) | {"edge": None, "steel": "5.8"})
    assert found["max_spacing"] == 1260
    assert found["specification"].endswith("Anchors at 1260 mm maximum centres.")
    assert "6 anchors to each length of angle, evenly spaced at 1260 mm maximum centres" in found["notes"]["layout"]
    assert "and no closer than" in found["notes"]["layout"]


def test_a_post_that_its_weight_holds_down_has_a_least_spacing_too():
    case = changed(BARRIER, line_load=0, point_load=3, weight=15, spacing=2000)
    least = check(**case).spacings.least
    assert is_a_pass(at(case, least))
    assert check(**at(case, least - 10)).verdict == "fail"
    assert f"no closer than {least:g} mm" in report(**case)["notes"]["layout"]


def test_each_occupancy_has_its_greatest_spacing():
    rows = report(**changed(BARRIER, infill_pressure=1))["situation"]["spacing_table"]["rows"]
    assert [row["is_own"] for row in rows] == [False, True, False, False]
    for row, (q, p, P) in zip(rows, [(0.35, 0.5, 0.6), (0.75, 1, 0.6), (1.5, 1.5, 1.5), (3, 1.5, 1.5)], strict=True):
        case = changed(BARRIER, line_load=q, infill_pressure=p, point_load=P)
        assert is_a_pass(at(case, row["greatest"]))
        assert row["greatest"] == 6000 or not is_a_pass(at(case, row["greatest"] + 10))


@pytest.mark.parametrize(
    ("case", "field"), [(changed(BARRIER, line_load=3), "barrier_spacing"), (changed(LEDGER, imposed=20), "spacing")]
)
def test_closer_spacing_is_a_fix(case, field):
    result = check(**case)
    assert (result.verdict, engine.summary(result)["specification"]) == ("fail", None)
    fixes = {fix.field: fix for fix in engine.fixes(result, catalogue())}
    assert fixes[field].result.case == engine.read_case(at(case, result.spacings.greatest))
    assert "anchors" not in fixes
    assert all(check(**fix.result.case.as_json()).verdict == "pass" for fix in fixes.values())


def test_anchors_that_are_too_close_are_fixed_by_wider_spacing():
    case = changed(LEDGER, permanent=1, imposed=0) | {"spacing": 20}
    fix = next(fix for fix in engine.fixes(check(**case), catalogue()) if fix.field == "spacing")
    assert check(**at(case, fix.result.case.spacing - 10)).verdict == "refused"


def exhaustive(case):
    found = set()
    for sheet in catalogue().sheets.values():
        family = engine.family_of(sheet)
        size = sheet.sizes.get(case["size"])
        for steel in family.steels(sheet, size) if size else ():
            anchor = case | {"product": sheet.slug, "steel": steel}
            depths = (depth for depth in family.depths(sheet, size) if is_a_pass(anchor | {"depth": depth}))
            if depth := next(depths, None):
                found.add((sheet.slug, steel, depth))
    return found


SEARCHES = {
    "barrier": changed(BARRIER, line_load=1.5) | POST,
    "ledger": changed(LEDGER, imposed=9, top_edge=90),
    "ledger by each product's method": changed(LEDGER, imposed=9) | {"cracked": False},
    "plant": changed(PLANT, weight=18) | {"seismic_category": "C1", "edge": 400},
    "plant_base": changed(EACH["plant_base"], weight=14) | {"seismic_category": "C1"},
}


@pytest.mark.parametrize("name", SEARCHES)
def test_select_equals_an_exhaustive_search(name):
    case = {key: value for key, value in SEARCHES[name].items() if key not in ("product", "depth")}
    options = [option.chosen for option in engine.select_values(case, catalogue()).options]
    assert {(each["product"], each["steel"], each["depth"]) for each in options} == exhaustive(case) != set()


@pytest.mark.parametrize(("case", "label"), [(BARRIER, "Post spacing"), (LEDGER, "Spacing")])
def test_a_chart_of_the_spacing_derives_the_loads_at_each_point(case, label):
    (sweep,) = [each for each in engine.sweeps(check(**case), catalogue()) if each.label == label]
    assert sweep.points == [(spacing, check(**at(case, spacing)).peak_utilisation) for spacing, _ in sweep.points]
    assert sweep.points[-1][1] > dict(sweep.points)[sweep.present]


def test_the_reserve_is_that_of_the_derived_loads():
    result = check(**LEDGER)
    plain = {key: value for key, value in LEDGER.items() if key != "situation"}
    same = check(**plain, tension=5.52, shear=5.52, sustained=True, method="standard")
    assert engine.reserve(result, catalogue()) == engine.reserve(same, catalogue()) > 1


def test_a_substitute_that_passes_as_designed_but_not_at_the_drawings_maximum_lacks_that():
    original = check(**BARRIER | {"depth": 90})
    found = engine.substitute(original, catalogue().sheets["epcon-c6-plus-seismic"], catalogue())
    assert found.offered.case.situation == original.case.situation
    assert check(**at(found.offered.case.as_json(), original.spacings.greatest)).verdict == "fail"
    assert f"the design allows {original.spacings.greatest:g}." in " ".join(found.lacks)


def test_the_table_leaves_out_a_spacing_at_which_posts_would_share_their_concrete():
    case = changed(BARRIER, wind_pressure=16, spacing=800)
    assert check(**case).spacings.greatest < 450
    assert [row["greatest"] for row in report(**case)["situation"]["spacing_table"]["rows"]] == [None] * 4


def test_a_thicker_plate_is_a_fix_that_keeps_the_situation():
    case = BARRIER | POST | {"plate": {"width": 180, "length": 180, "thickness": 6}}
    fixes = [fix for fix in engine.fixes(check(**case), catalogue()) if fix.result.case.plate.thickness > 6]
    assert [check(**fix.result.case.as_json()).verdict for fix in fixes] == ["pass"]
    assert fixes[0].result.case.as_json()["situation"] == case["situation"]
