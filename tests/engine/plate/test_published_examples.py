"""Figures that others have published. The anchors are other makers', so the inputs go straight to the modes.

Two public transcriptions are used:
[A] https://github.com/mohameduukl-debug/Steel, tests/test_tensile_connections.py
[B] https://github.com/Constratum/engineering-standards, tests/test_anchor_report_values.py
"""

from types import SimpleNamespace

import pytest

from calculator.engine.core.lines import as_sections
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.forces.anchor_forces import anchor_forces
from calculator.engine.plate.forces.demand import Shear, Tension
from calculator.engine.plate.inputs.values import Edges, Load, Plate
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.modes import steel
from calculator.engine.plate.modes.bond import Bond
from calculator.engine.plate.modes.cone import Cone
from calculator.engine.plate.modes.edge_shear import EdgeShear
from calculator.engine.plate.modes.pryout import check_pryout
from calculator.engine.plate.modes.single_anchor import SingleAnchor
from tests.engine.plate.plates import grid, lines_of


def published(value):
    return pytest.approx(value, rel=0.01)


def layout_of(positions, **edges):
    return Layout(Plate(300, 320, 16), positions, Edges(**edges), None)


def edge_terms(layout, *, d, h, b):
    """Cracked 20 MPa concrete, with a central shear to the right."""
    fixing = SimpleNamespace(
        size=SimpleNamespace(diameter=d), depth=h, member_thickness=b, concrete_strength=20, cracked=True
    )
    count, working = len(layout.positions), Working()
    EdgeShear(layout, fixing, None).check(Load("V", Vx=count), [(1, 0)] * count, working)
    return lines_of(as_sections(working), "Concrete edge shear at the right edge")


def pryout_resistance(layout, anchor, working=UNLOGGED):
    count = len(layout.positions)
    shear = Shear([1] * count, [(1, 0)] * count)
    return count / check_pryout(Bond(layout, anchor), Cone(layout, anchor), shear, working, factor=lambda working: 2)[0]


def test_shear_with_torsion_on_ten_bolts():
    """Steel Buildings in Europe, Multi-Storey Steel Buildings, Part 5, worked example 3.4, via [A].

    https://www.steelconstruction.info/images/5/53/SBE_MS5.pdf
    """
    layout = layout_of(grid((-30, 30), (-140, -70, 0, 70, 140)))
    forces = anchor_forces(layout, 245, Load("V", Vy=584, T=0.08 * 584), UNLOGGED)
    assert max(forces.shears) == published(94)


class TestBondedPair:
    """A maker's design report, via [B]. Its transcriber inferred the top edge from the printed area."""

    layout = layout_of([(0, -50), (0, 50)], right=160, bottom=210, top=214)
    anchor = SingleAnchor(d=12, h=100, N_p0=21.363, N_c0=22.957, tau_ucr=18, psi_re=1)

    @pytest.mark.parametrize(("mode", "resistance"), [(Bond, 28.994), (Cone, 30.609)])
    def test_tension(self, mode, resistance):
        assert mode(self.layout, self.anchor).worst(Tension([1, 1])).resistance == published(resistance)

    def test_pryout(self):
        assert pryout_resistance(self.layout, self.anchor) == published(57.988)

    def test_edge_shear(self):
        terms = edge_terms(self.layout, d=12, h=100, b=250)
        assert [terms["A_V"], terms["psi_s"], 1.5 * terms["V_0"], terms["R"]] == published(
            [101_760, 0.9, 24.637, 13.058]
        )


def test_group_factor_of_a_bonded_pair():
    """A Hilti PROFIS report to EOTA TR 029 for HIT-V rods, via [B]."""
    anchor = SingleAnchor(d=12, h=121, N_p0=20.274, N_c0=26.715, tau_ucr=20, psi_re=1)
    assert Bond(layout_of([(-50, 0), (50, 0)]), anchor).worst(Tension([1, 1])).resistance == published(27.584)


class TestCornerOfAThinSlab:
    """A Hilti PROFIS report to EN 1992-4, https://files-ask.hilti.com/original/cf/cfip8ziqve.pdf, via [A]."""

    layout = layout_of(grid((-100, 100), (-62.5, 62.5)), right=250, bottom=262.5, top=562.5)

    def test_pryout(self):
        # The anchors are headed, so their bond is made too strong to govern.
        anchor, working = SingleAnchor(d=16, h=120, N_p0=1000, N_c0=52.321 / 1.5, tau_ucr=100, psi_re=1), Working()
        assert pryout_resistance(self.layout, anchor, working) == published(131.447)
        terms = lines_of(as_sections(working), "Pryout")
        assert [terms["A"], terms["s_cr"] ** 2, terms["psi_s"]] == published([257_050, 129_600, 0.95])

    def test_edge_shear(self):
        terms = edge_terms(self.layout, d=16, h=120, b=175)
        printed = {"alpha": 0.089, "beta": 0.064, "V_0": 24.305 / 1.5, "A_V": 96_250, "psi_s": 0.967, "psi_h": 1.134}
        assert {symbol: terms[symbol] for symbol in printed} == published(printed)
        # The report applies a grout factor of Hilti's own.
        assert terms["R"] * 0.903 == published(15.244)


@pytest.mark.parametrize(("stress", "shear"), [(800, 30.529), (800 / 1.25, 24.424)])
def test_lever_arm(stress, shear):
    """A Hilti PROFIS report to EN 1992-4, https://files-ask.hilti.com/original/x0/x0w2kzspbz.pdf, via [A]."""
    arm = steel.lever_arm(t_s=16, t_p=16, d=20)
    moment = steel.bending_capacity(f=stress, d_s=steel.stress_diameter(A_s=245))
    assert arm == 34
    assert moment == published(0.519 * stress / 800)
    assert steel.shear_with_lever(V_s=1000, alpha_M=2, M_0=moment, l=arm) == published(shear)
