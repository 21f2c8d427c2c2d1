"""Expected values are worked by hand. The reaction is −1 to −6, so the plate feels 1, 2, 3 and 4, 5, 6."""

import pytest

from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_axes import Turn, by_support
from tests.files.test_misread_reactions import FORCES, SAP, read

FILE = read(f"Node,Case,{FORCES}\n1,W,-1,-2,-3,-4,-5,-6\n")


@pytest.mark.parametrize(
    ("up", "turn", "expected"),
    [
        ("z", Turn(angle=90), (3, 2, -1, 5, -4, 6)),
        ("z", Turn(angle=180), (3, -1, -2, -4, -5, 6)),
        ("z", Turn(angle=30), (3, 1.8660, 1.2321, 5.9641, 2.3301, 6)),
        ("y", Turn(angle=90), (2, -3, -1, -6, -4, 5)),
        ("-z", Turn(angle=90), (-3, -2, -1, -5, -4, -6)),
        ("z", Turn("+x"), (1, 2, 3, 5, 6, 4)),
        ("z", Turn("-y"), (-2, 1, 3, 4, 6, -5)),
        ("z", Turn("+x", 90), (2, -1, 3, -4, 6, 5)),
        ("y", Turn("+z"), (3, 1, 2, 4, 5, 6)),
        ("y", Turn("-x"), (-1, 3, 2, 6, 5, -4)),
        ("-z", Turn("+y"), (2, 1, -3, 4, -6, 5)),
        ("z", Turn("soffit"), (-3, 1, -2, 4, -5, -6)),
    ],
)
def test_the_loads_on_a_turned_plate(up, turn, expected):
    (load,) = FILE.loads(up=up, turns={"1": turn}).by_support["1"]
    assert [load[key] for key in ("N", "Vx", "Vy", "Mx", "My", "T")] == pytest.approx(expected, abs=1e-4)


def test_supports_go_by_name_or_by_a_run_and_the_rest_take_the_rule_that_names_none():
    supports = ["1", "2", "10", "1-2", "BASE 4", "A,1"]
    rules = [("", "rest"), ("2 to 10, BASE 4", "run"), ("1-2", "name"), ("A,1", "comma")]
    assert list(by_support(rules, supports).values()) == ["rest", "run", "run", "name", "run", "comma"]


@pytest.mark.parametrize(
    ("rules", "cause"),
    [([("1", 30), ("1 to 2", 60)], "turned in two ways"), ([("", 30), ("all", 60)], "Two turns"), ([(",", 9)], "no s")],
)
def test_rules_that_disagree_are_refused(rules, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        by_support(rules, ["1", "2"])


def test_a_source_names_the_supports_only_if_they_differ():
    loads = read(SAP).loads(turns={"7": Turn(angle=-30)})
    said = [loads.source("f", supports, []).turned for supports in (["1"], ["7"], ["1", "7"])]
    assert said == ["", "turned 30° clockwise in plan", "turned 30° clockwise in plan at “7”"]
    assert "no longer gives the extremes" in " ".join(loads.warnings)
