"""A row's top edge, which only a situation can set."""

import pytest

from calculator import engine
from calculator.sheet.drawing.figures import report_drawing
from tests.engine.with_examples import catalogue, check

ANCHOR = {
    "product": "reo502-xtrem",
    "size": "M16",
    "depth": 125,
    "concrete_strength": 32,
    "cracked": False,
    "member_thickness": 250,
}
ROW = ANCHOR | {"anchors": 3, "spacing": 200, "tension": 6, "shear": 4, "method": "standard"}


def with_top_edge(top_edge, **changes):
    return engine.check(engine.read_case(ROW | changes).changed(top_edge=top_edge), catalogue())


@pytest.mark.parametrize("edge", [None, 90, 300])
def test_it_is_a_plates_top_edge(edge):
    row = with_top_edge(70, edge=edge)
    plate = check(
        **ANCHOR,
        plate={"width": 500, "length": 60, "thickness": 12},
        positions=[[-200, 0], [0, 0], [200, 0]],
        edges={"top": 70} | ({"bottom": edge} if edge else {}),
        loads=[{"name": "A", "N": 18, "Vy": -12}],
    )
    for mode, load in {"bond": 6, "cone": 6, "splitting": 6, "pryout": 4, "edge_shear": 4}.items():
        capacity = getattr(row.capacities, mode)
        assert (load / capacity if capacity else 0) == pytest.approx(plate.utilisations[mode] or 0)
    assert row.capacities.cone < with_top_edge(None, edge=edge).capacities.cone


def test_the_lower_of_the_two_allows_for_it():
    assert with_top_edge(50, method="lower").capacities.cone == with_top_edge(50).capacities.cone


def test_json_can_neither_set_it_nor_carry_it():
    assert [problem.field for problem in check(**ROW, top_edge=70).problems] == ["top_edge"]
    assert with_top_edge(70).case.as_json() == engine.read_case(ROW).as_json()


def test_the_drawing_and_its_note_show_it():
    report = engine.report(with_top_edge(70, edge=300))
    assert "At least 70 mm from the anchors up to the top edge." in report["notes"]["layout"]
    assert "Top edge" in report_drawing(report)
    assert "Top edge" not in report_drawing(engine.report(with_top_edge(None, edge=300)))
