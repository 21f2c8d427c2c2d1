import random

import pytest

from calculator.engine.core import checking
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.plate.forces import strain_plane
from calculator.engine.plate.forces.anchor_forces import anchor_forces
from calculator.engine.plate.inputs.values import Edges, Load, Plate
from calculator.engine.plate.layout import Layout
from catalogue.fixture_files import read_catalogue
from tests.engine.plate.plates import check, grid, one_load, report


def awkward_layout(draw):
    """Lone anchors, anchors in line and anchors at the rim leave the plate free to rock."""
    X, Y = draw.uniform(1, 600), draw.uniform(1, 600)
    shares = [draw.uniform(-1, 1) for _ in range(draw.randint(2, 5))]
    positions = draw.choice(
        [
            [(0, 0)],
            [(X, draw.choice([0, Y]))],
            [(X * share, Y) for share in shares],
            [(X * share, Y * share) for share in shares],
            grid((-X, X), (-Y, Y)),
            [(draw.uniform(-X, X), draw.uniform(-Y, Y)) for _ in range(16)],
        ]
    )
    return Layout(Plate(2 * X + 32, 2 * Y + 32, 20), positions, Edges(), None)


def awkward_load(draw, layout):
    """Of any size, or acting all but exactly at an anchor, their centroid or the plate's corner."""
    N, Mx, My = (draw.choice([0, 1, -1]) * 10 ** draw.choice([draw.uniform(-12, 6), draw.random()]) for _ in range(3))
    if draw.random() < 0.4:
        corner = layout.plate.width / 2, layout.plate.length / 2
        x, y = draw.choice([layout.positions[0], layout.whole.centroid, corner])
        Mx, My = N * (y + draw.choice([0, 10 ** draw.uniform(-12, 0)])) / 1000, -N * x / 1000
    return Load("ULS", N=N, Mx=Mx, My=My)


def test_awkward_loads_on_awkward_layouts_are_balanced():
    draw = random.Random(6)
    for _ in range(1500):
        layout = awkward_layout(draw)
        load = awkward_load(draw, layout)
        forces = anchor_forces(layout, 153.9, load, UNLOGGED)
        pulls = [*zip(forces.tensions, layout.positions, strict=True), (-forces.plane.bearing, forces.plane.bearing_at)]
        a, b = layout.plate.width / 2, layout.plate.length / 2
        wanted = [load.N, -1000 * load.My / a, 1000 * load.Mx / b]
        found = [sum(terms) for terms in zip(*[(F, F * x / a, F * y / b) for F, (x, y) in pulls], strict=True)]
        assert found == pytest.approx(wanted, abs=1e-7 * max(map(abs, wanted))), (layout.plate, layout.positions, load)


def test_a_moment_alone_matches_the_cracked_section_of_a_beam():
    """Two anchors 195 from the bearing edge, 300 wide, modular ratio 7: 150 x² = 7 × 307.8 × (195 − x), x = 46.22."""
    result = check(loads=one_load(Mx=10), positions=[[-100, 75], [100, 75]])
    assert result.loads[0].forces.tensions == pytest.approx([10_000 / (195 - 46.22 / 3) / 2] * 2, rel=1e-4)


def test_over_a_gap_the_anchors_take_compression():
    """N/4 ± M / (4 × 0.075 m)."""
    result = check(loads=one_load(N=-8, Mx=3), standoff={"type": "gap", "height": 20})
    assert result.loads[0].forces.tensions == pytest.approx([-12, -12, 8, 8])


def test_a_solver_that_does_not_converge_refuses_the_plate_and_gives_no_number(monkeypatch):
    monkeypatch.setattr(strain_plane, "MAX_STEPS", 2)
    loads = [{"name": "Dead", "N": -10}, {"name": "Wind", "Mx": 2, "My": 1}]
    result = report(loads=loads)
    assert result["verdict"] == "refused"
    assert [problem["field"] for problem in result["problems"]] == ["loads"]
    assert "“Wind”" in result["problems"][0]["message"]
    assert (result["loads"], result["picture"]["anchor_forces"]) == ([], [])
    assert result["peak_utilisation"] is result["governing"] is result["specification"] is None
    assert not checking.passes(check(loads=loads).case, read_catalogue())
