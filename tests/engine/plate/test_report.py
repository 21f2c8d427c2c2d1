import json
import math

import pytest

from calculator.engine.core import checking
from calculator.engine.plate.design import PlateDesign
from calculator.engine.plate.forces.demand import Tension
from calculator.engine.plate.inputs.values import Edges, Plate
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.modes.cone import Cone
from calculator.engine.plate.modes.single_anchor import SingleAnchor
from calculator.engine.plate.report import load_detail
from catalogue.fixture_files import read_catalogue
from tests.engine import checks
from tests.engine.plate.plates import PLATE, check, grid, lines_of, one_load, report
from tests.expected import expected_cases

GROUT = {"type": "grout", "height": 30}
SIX = grid((-100, 0, 100), (-75, 75))


def test_one_anchor_far_from_edges_has_the_capacities_of_a_row():
    shared = {key: value for key, value in PLATE.items() if key not in ("plate", "positions", "loads")}
    row = checks.check(**shared).capacities
    used = check(positions=[[0, 0]], loads=one_load(N=10)).loads[0].utilisation
    for mode in ("bond", "cone", "steel_tension"):
        assert 10 / used[mode] == pytest.approx(getattr(row, mode))


def test_the_report_has_the_keys_of_a_row_that_apply_to_a_plate():
    row_only = {"capacities", "utilisation", "combined_limit", "tension_mode", "shear_mode"}
    assert set(checks.report()) - set(report()) == row_only
    assert set(report()) == set(report(size="M8"))
    assert report().items() >= checking.summary(check()).items()


def test_the_stud_is_long_enough_for_the_plate_and_its_standoff():
    result = report(standoff=GROUT)
    assert result["fixing"]["fixture_thickness"] == 50
    assert "M16" in result["specification"]
    assert "no more than 30 mm thick" in " ".join(result["drawing_note"])


def test_a_failing_plate_has_no_specification():
    result = report(loads=one_load(N=900))
    assert (result["verdict"], result["specification"], result["drawing_note"]) == ("fail", None, None)


def test_the_working_runs_through_the_steps_and_every_formula_gives_its_value():
    functions = {"sqrt": math.sqrt, "pi": math.pi}
    for line in expected_cases("plate"):
        result = json.loads(json.dumps(checks.report(**line["case"])))
        if result["verdict"] == "refused":
            continue
        steps = [section["step"] for section in result["working"]]
        assert steps == sorted(steps)
        assert set(steps) == {1, 2, 3, 4, 5, 6}
        shown = [each for section in result["working"] for each in section["lines"]]
        for each in shown:
            if each["kind"] == "formula":
                assert eval(each["formula"], functions | each["values"]) == pytest.approx(each["value"])
        (load,) = [load for load in result["loads"] if load["name"] == result["governing"]["load"]]
        assert set(load["utilisation"].values()) - {None} <= {each["value"] for each in shown}


def test_the_first_of_equal_loads_governs():
    result = report(loads=[{"name": "A", "N": 5}, {"name": "B", "N": 50}, {"name": "C", "N": 50.002}])
    assert result["governing"]["load"] == result["picture"]["load"]["name"] == "B"


def test_any_load_case_can_be_shown():
    result = check(loads=[{"name": "Small", "N": 4}, {"name": "Large", "N": 40}])
    assert lines_of(load_detail(result, "Small")["working"], "Anchor forces: tension")["N_4"] == pytest.approx(1)
    assert load_detail(result)["name"] == "Large"
    with pytest.raises(LookupError):
        load_detail(result, "Other")


def test_the_picture_holds_the_breakouts():
    """Squares of 3 × 125 about the top pair; a wedge 1.5 × 100 beyond the right pair, cut off by the top edge."""
    picture = report(edges={"right": 200, "top": 175}, cracked=True, loads=one_load(Mx=3, Vx=5))["picture"]
    assert picture["tension_breakout"]["anchors"] == [2, 3]
    assert picture["tension_breakout"]["rectangles"] == [[-287.5, -112.5, 87.5, 175], [-87.5, -112.5, 200, 175]]
    wedge = picture["edge_breakout"]
    assert (wedge["edge"], wedge["anchors"]) == ("right", [1, 3])
    corners = {(round(x), round(y)) for x, y in wedge["polygon"]}
    assert corners == {(200, -225), (100, -75), (100, 75), (167, 175), (200, 175)}
    assert min(y for _, y in picture["compression_zone"]) == -120
    assert max(y for _, y in picture["compression_zone"]) < -50


@pytest.mark.parametrize(
    ("changes", "names"),
    [
        ({}, set()),
        ({"edges": {"left": 200}, "loads": one_load(N=10)}, {"splitting_distance"}),
        ({"edges": {"left": 200}, "loads": one_load(Vx=-10), "standoff": GROUT}, {"standoff_edge_shear"}),
        ({"edges": {"left": 150}, "loads": one_load(T=1)}, {"opposed_shear"}),
        ({"positions": SIX[:5], "depth": 250, "loads": one_load(N=10)}, {"irregular_group"}),
    ],
)
def test_our_own_rules_are_named_where_they_bear(changes, names):
    result = report(**changes)
    assert set(result["safeguards"]) - {"lone_anchor"} == names
    assert {note["name"] for note in result["safeguard_notes"]} == set(result["safeguards"])


def test_an_overloaded_anchor_is_not_sheltered_by_its_group():
    """Three anchors 1.5h apart have two cones' area, which would be 12 kN on 40, but the middle one has 10 on 20."""
    layout = Layout(Plate(400, 100, 20), [(-150, 0), (0, 0), (150, 0)], Edges(), None)
    found = Cone(layout, SingleAnchor(d=12, h=100, N_p0=30, N_c0=20, tau_ucr=15, psi_re=1)).worst(Tension([1, 10, 1]))
    assert (found.group.members, found.force, found.resistance) == ((1,), 10, 20)
    assert found.safeguards == ("lone_anchor",)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"edges": {"right": 300}}, []),
        ({"positions": SIX}, []),
        ({"positions": SIX, "edges": {"right": 300}, "loads": one_load(N=5)}, []),
        ({"positions": SIX, "edges": {"right": 300}}, ["2 × 2"]),
        ({"positions": SIX[:5]}, ["3 × 3"]),
        ({"standoff": GROUT}, []),
        ({"standoff": GROUT, "edges": {"right": 300}}, ["lever arm"]),
        ({"size": "M24", "depth": 200, "positions": [[0, -45], [0, 45]], "edges": {"right": 300}}, ["4 diameters"]),
    ],
)
def test_the_report_says_what_is_beyond_the_standard(changes, words):
    sentences = report(**changes)["beyond_standard"]
    assert [word in sentence for word, sentence in zip(words, sentences, strict=True)] == [True] * len(words)


def test_conditions_follow_the_case():
    plain, full = " ".join(report()["conditions"]), " ".join(report(cracked=True, standoff=GROUT)["conditions"])
    assert "rigid and is not itself checked" in plain
    for word in ("Grout", "clamped", "Splitting is not checked"):
        assert word in full
        assert word not in plain


def test_envelopes_are_flagged():
    (caution,) = report(loads=[{"name": "ENV Max", "N": 5}, {"name": "Maximum", "N": 1}])["cautions"]
    assert "“ENV Max”" in caution
    assert "not simultaneous" in caution
    assert "Maximum" not in caution
    assert report()["cautions"] == []


def test_inputs_show_what_was_given_and_mark_defaults():
    rows = {row["name"]: (row["text"], row["default"]) for row in report(edges={"top": 400})["inputs"]}
    assert rows["edge_top"] == ("400 mm", False)
    assert rows["edge_left"] == ("No edge near", True)
    assert rows["loads"] == ("1 load case", False)
    assert rows["steel"] == ("Grade 5.8", True)


def test_a_search_stops_at_the_first_load_that_fails(monkeypatch):
    case = check(loads=[{"name": "A", "N": 1}, {"name": "B", "N": 900}, {"name": "C", "N": 1}]).case
    seen, original = [], PlateDesign.check
    monkeypatch.setattr(PlateDesign, "check", lambda design, load: seen.append(load.name) or original(design, load))
    assert not checking.passes(case, read_catalogue())
    assert seen == ["A", "B"]
