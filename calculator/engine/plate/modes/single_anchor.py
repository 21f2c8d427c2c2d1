"""Step 2 starts from one anchor with no edge near, as the product's family gives it."""

from typing import NamedTuple

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import formula
from calculator.engine.core.working import Working
from calculator.engine.families.common.one_anchor import OneAnchor


@formula("psi_re", source="EN 1992-4, 7.2.1.4")
def shell_spalling(h: float) -> float:
    """Dense reinforcement effect."""
    return min(1, 0.5 + h / 200)


class SingleAnchor(NamedTuple):
    d: float
    h: float
    N_p0: float
    N_c0: float
    tau_ucr: float
    psi_re: float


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
    )
