"""Step 2 starts from one anchor with no edge near, as the product's family gives it."""

from typing import NamedTuple

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working
from calculator.engine.families.common.one_anchor import OneAnchor

SUSTAINED_SHARE = Quantity("alpha_sus", "Share of the tension that lasts")


@formula("psi_re", source="EN 1992-4, 7.2.1.4")
def shell_spalling(h: float) -> float:
    """Dense reinforcement effect."""
    return min(1, 0.5 + h / 200)


@formula("psi_sus", source="EN 1992-4, 7.2.1.6")
def lasting_effect(psi_sus0: float, alpha_sus: float) -> float:
    """Lasting tension effect."""
    return min(1, 1 + psi_sus0 - alpha_sus)


class SingleAnchor(NamedTuple):
    """Lasting tension is not in its resistances: each mode applies ``psi_sus``."""

    d: float
    h: float
    N_p0: float
    N_c0: float
    tau_ucr: float | None
    psi_re: float
    sustained_lowers_cone: bool = False
    psi_sus: float = 1


def single_anchor(
    one_anchor: OneAnchor, fixing: Fixing, working: Working, *, dense_reinforcement: bool
) -> SingleAnchor:
    concrete = one_anchor.concrete(fixing, working)
    working.heading(2, "Reinforcement")
    if dense_reinforcement:
        psi_re = shell_spalling.apply(working, h=fixing.depth)
    else:
        psi_re = working.state(shell_spalling, 1, "The reinforcement is not dense.")
    return SingleAnchor(
        d=fixing.size.diameter,
        h=fixing.depth,
        N_p0=concrete.N_p0,
        N_c0=concrete.N_c0,
        tau_ucr=concrete.tau_ucr,
        psi_re=psi_re,
        sustained_lowers_cone=one_anchor.sustained_lowers_cone,
    )


def lasting_factor(one_anchor: OneAnchor, fixing: Fixing, share: float, working: Working) -> float:
    """ψ_sus, for a load of which this share lasts."""
    if not share:
        return 1
    working.heading(2, "Lasting tension")
    alpha_sus = working.state(SUSTAINED_SHARE, share, "Of this load.")
    return lasting_effect.apply(working, psi_sus0=one_anchor.sustained_factor(fixing, working), alpha_sus=alpha_sus)
