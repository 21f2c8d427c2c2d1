"""The proof load and the sample, against the method's example and hand calculations."""

import pytest

import anchorsite
from calculator import engine
from calculator.engine import REGIMES
from catalogue.fixture_files import read_catalogue
from tests.site_records import HANGER

USUAL, REDUCED = REGIMES["1.5"], REGIMES["1.25"]


def basis_of(case):
    catalogue = read_catalogue()
    return engine.proof_basis(engine.check(engine.read_case(case), catalogue), catalogue)


def test_the_methods_example_is_six_tests_to_5_8():
    assert anchorsite.check(HANGER, site=True)["site"]["proof_load"] == 5.8
    assert engine.sample_size(240, USUAL) == 6


@pytest.mark.parametrize(
    ("tension", "regime", "typed", "expected"),
    [
        (5.74, REDUCED, {}, 4.8),  # 1.25 × 5.74 ÷ 1.5 = 4.783
        (7, USUAL, {}, 7.0),
        (0.7, USUAL, {}, 0.7),
        (5.74, USUAL, {"service_tension": 4.1}, 6.2),  # 6.15
        (5.74, USUAL, {"typed": 9.25}, 9.25),
        (0, USUAL, {}, None),
        (0, USUAL, {"service_tension": 2}, 3.0),
    ],
)
def test_the_load(tension, regime, typed, expected):
    found = engine.proof_load(basis_of(HANGER | {"tension": tension, "shear": 1}), regime, **typed)
    assert (found.load, found.is_at_ceiling) == (expected, False)


def test_the_steel_caps_the_load():
    """An M12 grade 5.8 stud: 0.7 × 78.5 mm² × 400 MPa = 21.98 kN, rounded down."""
    found = engine.proof_load(basis_of(HANGER | {"depth": 200, "tension": 25}), USUAL)
    assert (found.load, found.is_at_ceiling) == (21.9, True)


def test_the_concrete_caps_it_at_one_anchor_under_a_short_load(passing_case):
    """An M16's cone at 125 mm holds 58.0 kN (Table 2a), whatever its row and its lasting load leave of that."""
    basis = basis_of(passing_case | {"steel": "8.8", "anchors": 3, "spacing": 100, "sustained": True, "tension": 5})
    assert basis["capacity"] == pytest.approx(58.0)
    assert engine.proof_load(basis, USUAL, service_tension=60).load == 58.0


def test_an_anchor_that_holds_less_than_the_load_is_named():
    """The moment lifts only the top anchor. The other stands at the least edge distance."""
    plate = {key: value for key, value in HANGER.items() if key != "tension"} | {
        "plate": {"width": 100, "length": 500, "thickness": 30},
        "positions": [[0, -210], [0, 210]],
        "edges": {"bottom": 250},
        "loads": [{"name": "Moment", "Mx": 8}],
    }
    basis = basis_of(plate)
    at_edge, in_field = (
        anchorsite.check(HANGER | {"method": "standard", "edge": edge})["capacities"]["tension"] for edge in (40, 460)
    )
    assert basis["capacities"] == pytest.approx([at_edge, in_field])
    load = engine.proof_load(basis, USUAL).load
    assert at_edge < load < in_field
    assert engine.weaker_anchors(basis, load) == [1]


@pytest.mark.parametrize(
    ("anchors", "regime", "given", "expected"),
    [
        (2, USUAL, {}, 2),
        (40, USUAL, {}, 3),
        (120, USUAL, {}, 3),
        (121, USUAL, {}, 4),
        (240, REDUCED, {}, 12),
        (240, USUAL, {"failures": 1}, 12),
        (130, USUAL, {"failures": 1}, 7),
        (40, USUAL, {"failures": 1}, 6),
        (4, USUAL, {"failures": 1}, 4),
        (240, USUAL, {"failures": 2}, 240),
        (240, USUAL, {"typed": 20}, 20),
        (240, USUAL, {"typed": 20, "failures": 1}, 40),
        (240, USUAL, {"typed": 1, "failures": 1}, 12),
    ],
)
def test_the_sample(anchors, regime, given, expected):
    assert engine.sample_size(anchors, regime, **given) == expected
