import json

import pytest

from catalogue.fixture_files import read_catalogue
from tests.engine.plate.plates import PLATE, check, grid, one_load, report

GAP = {"type": "gap", "height": 20}
ROW_FIELDS = ("anchors", "spacing", "edge", "side_edge", "tension", "shear", "shear_angle", "fixture_thickness")
OTHER_FAMILIES = [
    slug for slug, sheet in read_catalogue().sheets.items() if sheet.family != "en" and slug != "epcon-c6-plus-seismic"
]


def plate(**changes):
    return {"plate": PLATE["plate"] | changes}


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        (plate(thickness=0), "plate", "thickness must be above 0"),
        (plate(width=-5), "plate", "cannot be negative"),
        (plate(width="wide"), "plate", "“wide”"),
        (plate(width=float("nan")), "plate", "finite"),
        (plate(depth=3), "plate", "“depth”"),
        ({"plate": [300, 240, 20]}, "plate", "must be an object"),
        ({"positions": grid(range(17), [0])}, "positions", "limit of 16"),
        ({"positions": [[134.1, 0]]}, "positions", "anchor 1 is 15.9 mm inside"),
        ({"positions": [[0, 0], [0, 500]]}, "positions", "anchor 2 is outside"),
        ({"positions": [[-100, 0], [0, 0], [20, 0]]}, "positions", "anchors 2 and 3 are 20 mm apart"),
        ({"positions": [[0, 0], [0, 0]]}, "positions", "0 mm apart"),
        ({"positions": [[0, 0, 0]]}, "positions", "pair"),
        ({"positions": [[0, True]]}, "positions", "y of anchor 1"),
        ({"positions": 4}, "positions", "list"),
        ({"edges": {"left": 149}}, "edges", "overhangs the left edge by 1 mm"),
        ({"edges": {"top": 120}, "positions": [[0, 100], [0, 0]]}, "edges", "anchor 1 is 20 mm from the top edge"),
        ({"edges": {"north": 500}}, "edges", "“north”"),
        ({"edges": {"left": -500}}, "edges", "negative"),
        ({"standoff": {"type": "grout", "height": 80.1}}, "standoff", "5 diameters"),
        ({"standoff": {"type": "gap", "height": 48.1}}, "standoff", "3 diameters"),
        ({"standoff": {"type": "grout", "height": 0}}, "standoff", "above 0"),
        ({"standoff": {"type": "shims", "height": 10}}, "standoff", "“shims”"),
        ({"standoff": GAP, "positions": [[-100, 0], [100, 0]]}, "standoff", "straight line"),
        ({"standoff": GAP, "positions": [[-100, 0], [0, 32], [100, 0]]}, "standoff", "straight line"),
        ({"dense_reinforcement": "perhaps"}, "dense_reinforcement", "yes or no"),
        ({"loads": [{"N": 1}]}, "loads", "load case 1 needs a name"),
        ({"loads": one_load(N=1) * 2}, "loads", "repeats the name “ULS”"),
        ({"loads": one_load(Fz=1)}, "loads", "“Fz”"),
        ({"loads": one_load(Mx="3 kN")}, "loads", "Mx of load case 1"),
        ({"loads": one_load(N=1e7)}, "loads", "above the limit"),
        ({"loads": [{"name": "a\x00"}]}, "loads", "control character"),
        ({"loads": [{"name": str(number)} for number in range(1001)]}, "loads", "limit of 1,000"),
        ({"loads": one_load(T=0.002), "positions": [[0, 0]]}, "loads", "only anchor"),
        ({"loads": one_load(Vy=1), "positions": [[50, 0]]}, "loads", "0.05 kNm"),
        ({"depth": 20}, "depth", "below the minimum"),
        ({"member_thickness": 130}, "member_thickness", "below the minimum"),
        ({"size": "M8"}, "size", "not on the data sheet"),
        ({"product": "glue"}, "product", "not in the catalogue"),
        ({"edgse": {"left": 200}}, "edgse", "Did you mean “edges”?"),
        *[({name: 0}, name, "belongs to a row") for name in ROW_FIELDS],
    ],
)
def test_a_refusal_names_its_field_and_cause_and_survives_being_stored(changes, field, words):
    result = check(**changes)
    (problem,) = result.problems
    assert (problem.field, problem.missing) == (field, False)
    assert words in problem.message
    assert result.verdict == "refused"
    assert result.peak_utilisation is result.fixing is result.governing_mode is None
    json.dumps(report(**changes), allow_nan=False)
    stored = json.loads(json.dumps(result.case.as_json(), allow_nan=False))
    if "control" not in words:
        assert [problem.field for problem in check(**stored).problems] == [field]


@pytest.mark.parametrize(
    "changes",
    [
        {"plate": None},
        plate(length=None),
        {"positions": None},
        {"positions": []},
        {"loads": None},
        {"loads": []},
        {"standoff": {"type": "grout"}},
        {"standoff": {"height": 20}},
        {"cracked": None},
    ],
)
def test_what_is_left_out_is_marked_as_missing(changes):
    assert [(problem.field, problem.missing) for problem in check(**changes).problems] == [(*changes, True)]


@pytest.mark.parametrize(
    "changes",
    [
        {"positions": [[134, 104]], "loads": one_load(N=1)},
        {"edges": {"left": 150, "right": 150}},
        {"standoff": {"type": "grout", "height": 80}},
        {"standoff": {"type": "gap", "height": 48}},
        {"standoff": GAP, "positions": [[-100, 0], [0, 33], [100, 0]]},
        {"positions": [[50, 0]], "loads": one_load(Vy=2, T=0.1)},
        {"positions": [[0, 0]], "loads": one_load(T=0.001)},
        {"loads": [{"name": str(number)} for number in range(1000)]},
        {"edges": {"left": None}, "spacing": None},
    ],
)
def test_a_value_on_a_limit_is_accepted(changes):
    assert check(**changes).problems == []


def test_every_problem_is_named():
    result = check(depth=20, edges={"left": 100}, standoff={"type": "gap", "height": 99}, loads=[], tension=4)
    assert {problem.field for problem in result.problems} == {"depth", "edges", "standoff", "loads", "tension"}


@pytest.mark.parametrize("slug", OTHER_FAMILIES)
def test_a_product_of_another_family_is_sent_to_the_row_method(slug):
    (problem,) = report(product=slug)["problems"]
    reason = {"seismic": "ACI 318", "development": "development lengths", "classic": "not built on EN 1992-4"}
    assert problem["field"] == "product"
    assert reason[read_catalogue().sheets[slug].family] in problem["message"]
    assert "row method" in problem["message"]
