"""The resistances that load cases share. Each part is set up when first needed, as a search often needs only one."""

from dataclasses import dataclass, field
from functools import cached_property

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.families.common.one_anchor import OneAnchor
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.modes.bond import Bond
from calculator.engine.plate.modes.cone import Cone
from calculator.engine.plate.modes.earthquake import Earthquake
from calculator.engine.plate.modes.edge_shear import EdgeShear
from calculator.engine.plate.modes.single_anchor import SingleAnchor, lasting_factor, single_anchor
from calculator.engine.plate.modes.splitting import Splitting
from calculator.engine.plate.modes.steel import Lever, Steel


@dataclass(kw_only=True, eq=False)
class Situation:
    """For all the static loads on a plate, or for all its earthquake loads."""

    one_anchor: OneAnchor
    fixing: Fixing
    layout: Layout
    lever: Lever | None
    dense_reinforcement: bool
    earthquake: Earthquake | None
    _by_factor: dict[float, "Resistances"] = field(default_factory=dict, init=False)

    @cached_property
    def anchor(self) -> SingleAnchor:
        return single_anchor(self.one_anchor, self.fixing, UNLOGGED, dense_reinforcement=self.dense_reinforcement)

    @cached_property
    def steel(self) -> Steel:
        return Steel(self.one_anchor, self.fixing, self.lever, self.earthquake)

    @cached_property
    def edge_shear(self) -> EdgeShear:
        cracked_because = ""
        if self.earthquake:
            cracked_because = "The concrete is taken as cracked in an earthquake."
        elif self.one_anchor.is_always_cracked:
            cracked_because = "This product's values are for cracked concrete, and serve either way."
        return EdgeShear(self.layout, self.fixing, self.lever, self.earthquake, cracked_because=cracked_because)

    def lasting(self, share: float) -> "Resistances":
        """For loads with this share of lasting tension. All shares that are too small to count have the same."""
        psi_sus = lasting_factor(self.one_anchor, self.fixing, share, UNLOGGED)
        if psi_sus not in self._by_factor:
            self._by_factor[psi_sus] = Resistances(self, psi_sus)
        return self._by_factor[psi_sus]


@dataclass(eq=False)
class Resistances:
    """For the loads of one situation that have the same effect of lasting tension."""

    situation: Situation
    psi_sus: float

    @cached_property
    def anchor(self) -> SingleAnchor:
        anchor = self.situation.anchor
        return anchor if self.psi_sus == 1 else anchor._replace(psi_sus=self.psi_sus)

    @cached_property
    def bond(self) -> Bond:
        return Bond(self.situation.layout, self.anchor, self.situation.earthquake)

    @cached_property
    def cone(self) -> Cone:
        return Cone(self.situation.layout, self.anchor, self.situation.earthquake)

    @cached_property
    def splitting(self) -> Splitting:
        return Splitting(self.situation.layout, self.anchor, self.situation.earthquake, self.situation.fixing)
