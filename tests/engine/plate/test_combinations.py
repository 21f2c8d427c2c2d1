"""Expected values are worked by hand. Four anchors at (±100, ±75) share an axial load equally."""

import pytest

from calculator.engine import PLATE as KIND
from calculator.engine import check as check_case
from calculator.engine import fixes, read_case, summary, to_flat
from calculator.engine.search.loads import scaled, worst_first
from catalogue.fixture_files import read_catalogue
from tests.engine.plate.plates import PLATE, check, lines_of, report

G = {"name": "Dead", "action": "G", "N": 10}
Q = {"name": "Live", "action": "Q", "N": 5, "Vx": 2}
W = {"name": "Wu", "action": "W", "N": 8}
E = {"name": "Eu", "action": "E", "N": 4, "Vy": 3}
PSI = {"psi_l": 0.4, "psi_c": 0.6, "psi_e": 0.3}
SEISMIC = {"product": "epcon-c6-plus-seismic", "seismic_category": "C1", "cracked": True}


def combined(*loads, **changes):
    return {"loads": None, "unfactored_loads": list(loads), **changes}


def loads_of(*loads, **changes):
    result = check(**combined(*loads, **changes))
    assert not result.problems
    return {checked.load.name: checked.load for checked in result.loads}


def test_each_combination_has_its_loads_its_mark_and_its_share():
    expected = {
        "1.35G": (13.5, 0, 0, False, 1),
        "1.2G + 1.5Q": (19.5, 3, 0, False, 15 / 19.5),
        "0.9G + 1.5Q": (16.5, 3, 0, False, 12 / 16.5),
        "1.2G + 0.6Q": (15, 1.2, 0, False, 1),
        "1.2G + Wu + 0.6Q": (23, 1.2, 0, False, 14 / 23),
        "0.9G + Wu": (17, 0, 0, False, 9 / 17),
        "G + Eu + 0.3Q": (15.5, 0.6, 3, True, 11.5 / 15.5),
        "G + Eu": (14, 0, 3, True, 10 / 14),
        "G − Eu + 0.3Q": (7.5, 0.6, -3, True, 1),
        "G − Eu": (6, 0, -3, True, 1),
    }
    found = loads_of(G, Q, W, E, **PSI, **SEISMIC)
    assert list(found) == list(expected)
    for name, load in found.items():
        assert (load.N, load.Vx, load.Vy, load.seismic, load.sustained) == pytest.approx(expected[name]), name


def test_the_share_is_that_of_the_most_loaded_anchor():
    """Over a gap the anchors take all: 0.9 × 10 / 4 = 2.25 kN lasts, and 3 kNm adds 3 / (4 × 0.075) = 10 kN."""
    found = loads_of(G, {"name": "Wu", "action": "W", "Mx": 3}, standoff={"type": "gap", "height": 20})
    assert found["0.9G + Wu"].sustained == pytest.approx(2.25 / 12.25)


def test_a_weight_that_holds_the_plate_down_leaves_nothing_sustained():
    found = loads_of(G | {"N": -10}, W | {"N": 30})
    assert (found["0.9G + Wu"].N, found["0.9G + Wu"].sustained) == (21, 0)


def test_permanent_loads_add_up_and_each_imposed_load_may_be_absent():
    found = loads_of(G, G | {"name": "Services", "N": 2}, Q, Q | {"name": "Relief", "N": -5}, psi_l=0.4)
    at_most = [found[f"1.2G + 1.5({name})"].N for name in ("Live + Relief", "Live", "Relief")]
    assert at_most == pytest.approx([14.4, 21.9, 6.9])


def test_supports_are_combined_apart():
    found = loads_of(G | {"support": "1"}, W | {"support": "1"}, G | {"name": "Other", "N": 2, "support": "2"})
    expected = {"1: 1.35G": 13.5, "1: 1.2G + Wu": 20, "1: 0.9G + Wu": 17, "2: 1.35G": 2.7}
    assert {name.removeprefix("Support "): load.N for name, load in found.items()} == pytest.approx(expected)


def test_a_combination_is_checked_as_the_same_factored_load_would_be():
    column = {"shape": "box", "width": 100, "length": 80, "weld": 6}
    result = check(**combined(G | {"Mx": 1}, Q, W | {"My": 1}, psi_l=0.4, psi_c=0.4, column=column))
    direct = check(loads=[checked.load.as_json() for checked in result.loads], column=column)
    assert [each.utilisation for each in result.loads] == [each.utilisation for each in direct.loads]


def test_factored_loads_are_checked_beside_them():
    assert list(loads_of(G, loads=PLATE["loads"])) == ["Wind", "1.35G"]


def test_a_search_finds_the_share_again_for_each_trial():
    result = check(**combined(G, {"name": "Wu", "action": "W", "Mx": 3}, standoff={"type": "gap", "height": 20}))
    wider = scaled(worst_first(result), 2).changed(positions=[[x, y] for x in (-100, 100) for y in (-100, 100)])
    trial = {checked.load.name: checked.load for checked in check_case(wider, read_catalogue()).loads}["0.9G + Wu"]
    assert (trial.N, trial.sustained) == pytest.approx((18, 4.5 / (4.5 + 6 / 0.4)))
    restored = KIND.moves.in_given_order(worst_first(result), result.case)
    assert restored.as_json() == result.case.as_json()


def test_a_fix_keeps_the_unfactored_loads_and_passes():
    result = check(**combined(G | {"N": 60}, Q | {"N": 60}, W, psi_l=0.6, psi_c=0.6))
    found = fixes(result, read_catalogue())
    assert result.verdict == "fail"
    assert found
    for fix in found:
        stored = read_case(fix.result.case.as_json())
        assert (stored.loads, stored.unfactored_loads) == (None, result.case.unfactored_loads)
        assert check_case(stored, read_catalogue()).verdict == "pass"


def test_the_sheet_works_the_governing_combination():
    shown = report(**combined(G, Q | {"N": 30, "Vx": 0}, psi_l=0.4))
    assert shown["governing"]["load"] == "1.2G + 1.5Q"
    assert lines_of(shown["working"], "Combination") == {"N": 57}
    share = {"N_sus": 30, "N_i": 14.25, "N_i_sus": 7.5, "alpha_sus": 30 / 57}
    assert lines_of(shown["working"], "Sustained share of") == pytest.approx(share)
    assert [load["name"] for load in shown["unfactored_loads"]] == ["Dead", "Live"]
    assert summary(check(**combined(G)))["loads"][0]["combination"]["N"] == 13.5


@pytest.mark.parametrize(
    ("changes", "field", "cause"),
    [
        (combined(G, Q), "psi_l", "is required"),
        (combined(G, Q, W, psi_l=0.4), "psi_c", "is required"),
        (combined(G, Q, psi_l=4), "psi_l", "1"),
        (combined(G, E), "seismic_category", "category"),
        (combined({"name": "Snow", "N": 1}), "unfactored_loads", "needs its action"),
        (combined(G | {"action": "S"}), "unfactored_loads", "one of G, Q, W, E"),
        (combined(G | {"sustained": 1}), "unfactored_loads", "“sustained”"),
        (combined(G, W | {"support": "2"}), "unfactored_loads", "names no support"),
        (combined(G, loads=[{"name": "1.35G"}]), "unfactored_loads", "two load cases"),
        (combined(*(Q | {"name": f"Q{number}"} for number in range(60)), psi_l=0.4), "unfactored_loads", "limit"),
        ({"loads": [G]}, "loads", "“action”"),
    ],
)
def test_what_cannot_be_combined_is_refused(changes, field, cause):
    (problem,) = check(**changes).problems
    assert (problem.field, cause in problem.message) == (field, True), problem.message


def test_a_factor_that_nothing_needs_is_said_to_be_unused():
    assert report(**combined(G, Q, **PSI))["unused"].keys() == {"psi_c", "psi_e"}


def test_they_survive_being_written_as_text():
    case = read_case(PLATE | combined(G | {"name": "Dead, all", "support": "A;1"}, Q | {"support": "A;1"}, psi_l=0.4))
    assert KIND.from_flat(to_flat(case.as_json())) == case.as_json()
    typed = read_case(PLATE | {"unfactored_loads": "Type;Case;N (N)\ndead;Dead;10000"})
    assert typed.as_json()["unfactored_loads"] == [G]
