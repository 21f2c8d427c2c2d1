"""The inputs for earthquakes, lasting loads and a row's method: how they are read, stored and listed."""

import pytest

from calculator.engine import PLATE, ROW, Load, PlateCase, RowCase, kind_of, read_case, to_flat


def loads(text: object) -> tuple[Load, ...]:
    case = PlateCase.from_json({"loads": text})
    assert case.loads, case.problems
    return case.loads


@pytest.mark.parametrize(
    ("text", "seismic", "sustained"),
    [
        ("A, 1, 0, 0, 0, 0, 0", None, None),
        ("A, 1, 0, 0, 0, 0, 0, earthquake", True, None),
        ("A, 1, 0, 0, 0, 0, 0, no, 0.3", False, 0.3),
        ("A, 1, 0, 0, 0, 0, 0, static, sustained 60%", False, 0.6),
        ("A, 1, 0, 0, 0, 0, 0, sustained", None, 1),
        ("A; 1; 0; 0; 0; 0; 0; ; 0,25", None, 0.25),
        ("Name, N, Sustained, Earthquake\nA, 1, 0.5, 1", True, 0.5),
        ([{"name": "A", "N": 1, "sustained": True}], None, 1),
    ],
)
def test_a_load_says_whether_it_is_an_earthquake_and_how_much_lasts(text, seismic, sustained):
    (load,) = loads(text)
    assert (load.N, load.seismic, load.sustained) == (1, seismic, sustained)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("A, 12,5, 0, 0, 0, 0, 0", "has 8 values"),
        ("A, 12,5, 1,5, 0, 0, , 0", "has 9 values"),
        ("A, 1, 0, 0, 0, 0, 0, no, 0,3", "has 10 values"),
        ("A, 1, 0, 0, 0, 0, 0, perhaps", "seismic of line 1 must be yes or no"),
        ("A, 1, 0, 0, 0, 0, 0, no, 60", "sustained of line 1 60 is above the limit of 1"),
    ],
)
def test_a_decimal_comma_or_a_slip_is_never_read_as_one_of_them(text, cause):
    (problem,) = PlateCase.from_json({"loads": text}).problems
    assert cause in problem.message


@pytest.mark.parametrize("seismic", [None, True, False])
@pytest.mark.parametrize("sustained", [None, 0.0, 0.35, 1.0])
def test_they_survive_flat_text_and_leave_the_fingerprint_alone(seismic, sustained):
    load = loads([{"name": "G, Eu", "N": 5, "seismic": seismic, "sustained": sustained}])[0]
    stored = PlateCase(loads=(load,), seismic_category="C2", filled_holes=True).as_json()
    assert PLATE.from_flat(to_flat(stored)) == stored
    assert load.fingerprint == Load("G, Eu", N=5).fingerprint


def test_dense_reinforcement_leaves_a_row_a_row_and_a_stored_plate_a_plate():
    assert kind_of({"dense_reinforcement": True, "tension": 5}) is ROW
    assert kind_of({"dense_reinforcement": False, "size": "M16"}) is PLATE
    assert read_case(RowCase(dense_reinforcement=True).as_json()) == RowCase(dense_reinforcement=True)
    assert kind_of(ROW.from_flat({"dense_reinforcement": "yes"})) is ROW


@pytest.mark.parametrize(("typed", "category"), [("c1", "C1"), ("Category C2", "C2"), ("None", "none")])
def test_a_category_is_read_as_typed(typed, category):
    assert read_case({"seismic_category": typed}).seismic_category == category


def test_a_plate_has_no_choice_of_method():
    (problem,) = read_case({"plate": None, "method": "sheet"}).problems
    assert problem.field == "method"
