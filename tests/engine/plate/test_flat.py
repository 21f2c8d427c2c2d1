"""A plate case as it is stored, changed and typed."""

import pytest

from calculator.engine.core.case import Case
from calculator.engine.core.checking import read_case, to_flat
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.fields import PLATE_FIELDS
from calculator.engine.plate.inputs.flat import CASE_FIELD, plate_from_flat
from calculator.engine.plate.inputs.values import Load, Plate
from tests.engine.plate.plates import PLATE
from tests.expected import expected_cases

WIND = {"name": "Wind", "N": 12.5, "Vx": -3, "Vy": 0, "Mx": 1.25, "My": 0, "T": 0}


def typed(**values):
    return PlateCase.from_json(plate_from_flat(to_flat(PLATE) | values))


def test_every_accepted_case_comes_back_exactly():
    cases = [line["case"] for line in expected_cases("plate") if line["expected"]["verdict"] != "refused"]
    assert [PlateCase.from_json(case).as_json() for case in cases] == cases
    assert [plate_from_flat(to_flat(case)) for case in cases] == cases


@pytest.mark.parametrize(
    "name", ['1.2G, "W"', "a;b", "a\tb", "N", "Name", "12", "[1]", '{"a": 1}', "=1+1", "ψ\u2028x", '6" pipe']
)
def test_any_name_and_any_number_come_back_exactly(name):
    case = PLATE | {"loads": [{"name": name, "N": 0.1 + 0.2, "Vy": 0, "T": -1e-7}], "positions": [[1.125, -100.125]]}
    assert plate_from_flat(to_flat(case)) == case


@pytest.mark.parametrize(
    "changes",
    [
        {"edges": {"north": 200}},
        {"edges": {"left": "near"}},
        {"edges": 200},
        {"standoff": {"type": "grout"}},
        {"standoff": "grout"},
        {"positions": [1, 2]},
        {"positions": [[1, "y"]]},
        {"loads": [{"name": "A", "Fz": 3}]},
        {"loads": [{"name": "A", "N": True}]},
        {"loads": [{"N": 3}]},
        {"loads": "Wind, 1, 2"},
        {"dense_reinforcement": "perhaps"},
        {"tension": 3},
    ],
)
def test_what_was_unreadable_stays_unreadable(changes):
    case = PlateCase.from_json(plate_from_flat(to_flat(PLATE | changes)))
    assert [problem.field for problem in case.problems] == list(changes)


def test_what_cannot_be_read_is_kept_as_typed():
    values = {"plate_width": "wide", "loads": "Wind, 1, x, 0, 0, 0, 0\r\n" * 400, "edge_left": "1O0"}
    assert to_flat(typed(**values).as_json()).items() >= values.items()


def test_a_problem_is_reported_under_the_field_that_the_map_gives():
    for name in PLATE_FIELDS:
        assert [problem.field for problem in typed(**{name: "?"}).problems] == [CASE_FIELD[name]]


def test_a_height_with_no_kind_of_standoff_is_not_ignored():
    assert typed(standoff_type="none").problems == ()
    assert [problem.field for problem in typed(standoff_type="none", standoff_height="30").problems] == ["standoff"]


def test_any_plate_key_makes_a_plate_and_an_empty_plate_stays_one():
    assert isinstance(read_case({"size": "M16"}), Case)
    assert isinstance(read_case({"edges": {}}), PlateCase)
    assert isinstance(read_case(plate_from_flat({"size": "M16", "loads": " "})), PlateCase)


def test_a_change_replaces_a_value_and_its_problem():
    case = PlateCase.from_json(PLATE | {"depth": "deep", "loads": 7})
    assert case.changed(depth=150, loads=PLATE["loads"]) == PlateCase.from_json(PLATE | {"depth": 150})
    changed = case.changed(plate=Plate(400, 400, 25), loads=(Load("A", N=1), Load("A", N=2)))
    assert changed.plate.width == 400
    assert changed.loads is None
    assert [problem.field for problem in changed.problems] == ["depth", "loads"]


@pytest.mark.parametrize(
    "text",
    [
        "-100, 50\n100, 50.5",
        "x\ty\r\n-100\t50\r\n100\t50,5\r\n\r\n",
        "-100 50\n 100   50.5",
        "-100;50\n100; 50,5",
        "(−100, 50)\n(0.1 m, 50.5 mm)",
    ],
)
def test_positions_as_typed(text):
    assert typed(positions=text).positions == ((-100, 50), (100, 50.5))


@pytest.mark.parametrize("line", ["100", "1, 2, 3", "12,5 300", "1 2 3", "a, 2", "\t5"])
def test_a_position_that_cannot_be_read_names_its_line(line):
    assert "line 3" in typed(positions=f"0, 0\n\n{line}").problems[0].message


@pytest.mark.parametrize(
    "text",
    [
        "Wind, 12.5, -3, 0, 1.25, 0, 0",
        '"Wind",12.5,-3,0,1.25,0,0\r\n,,,,,,\r\n',
        "Wind\t12.5\t−3\t0\t1.25\t0\t0\t\t",
        "Wind;12,5;-3;0;1,250;0;0",
        "Name,N,Vx,Mx,\nWind,12.5,-3,1.25,",
        "Name;N (N);Vx;Mx\nWind;12.500,0;-3;1,250",
        "Wind, 12500 N, -3 kN, 0, 1250 Nm, 0, 0",
        "\ufeffName, N, Vx, Vy, Mx, My, T\nWind, 12.5, -3, 0, 1.25, 0, 0",
        "Mx [Nm]\tLoad case\tN* (N)\tVx kN\n1250\tWind\t12,500\t-3",
        "name\tn\tvx\tmx\tmy\tt\nWind\t12.5\t-3\t1.25",
    ],
)
def test_loads_as_typed_or_pasted(text):
    (load,) = typed(loads=text).loads
    assert load[:7] == tuple(WIND.values())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("A, 1, 2, 3", "line 1 has 4 values, but needs 7"),
        ("10\t5\t0\t0\t0\t0", "line 1 has 6 values"),
        ("A, 12,5, 0, 0, 0, 0,", "line 1 has 8 values"),
        ("A\t1\t0\t0\t0\t0\t0\t9", "line 1 has 8 values"),
        ("A, 1, 0, 0, 0, 0, 0\n\nB, 1, x, 0, 0, 0, 0", "on line 3, Vx"),
        ("A, 1, 0, 0, 0, 0, 0\nA, 1, 0, 0, 0, 0, 0", "line 2 repeats"),
        ("A;-1,250;0;0;0;0;0", "decimals or thousands"),
        (", 1, 0, 0, 0, 0, 0", "line 1 needs a name"),
        ('"A, 1, 0, 0, 0, 0, 0', "line 1 has a quotation mark"),
        ("Name, N, Fx\nA, 1, 2", "“Fx”"),
        ("Name, N, N\nA, 1, 2", "N twice"),
        ("N, Vx\n1, 2", "column called Name"),
        ("Name, N (kip)\nA, 1", "“kip”"),
        ("Name, Mx (kN)\nA, 1", "“kN”"),
        pytest.param("\n".join(f"{n}, 1, 0, 0, 0, 0, 0" for n in range(1001)), "limit of 1,000", id="too many"),
    ],
)
def test_a_load_that_cannot_be_read_refuses_the_case(text, words):
    case = typed(loads=text)
    assert case.loads is None
    assert words in case.problems[0].message
