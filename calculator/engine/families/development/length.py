"""Step 2: the length over which a bar reaches its yield force."""

from dataclasses import dataclass
from functools import cache
from math import sqrt

from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.moves import DEPTH_STEP
from calculator.engine.core.working import Working, takes_off
from calculator.engine.families.common.case import RowCase
from calculator.engine.families.common.factors import STRENGTH_TENSION
from calculator.engine.families.common.family import depths_between
from calculator.engine.families.common.scope import LEAST_STRENGTH
from catalogue.sheet import Sheet, Size

UNTESTED_CREEP = 0.6
SPLITTING_COVER = 3
"""In bar diameters. With this much cover the bond fails before the concrete splits."""
_SPLITTING = "AS 3600, 13.1.2.2"

NOMINAL = Quantity("L_nom", "Nominal development length", unit="mm", source="Table 1a")
GRADE = Quantity("X_sg", "Steel grade effect")
WATER = Quantity("X_wh", "Effect of water in the hole")
SUSTAINED = Quantity("k_sus", "Sustained tension", source="EN 1992-4, 7.2.1.6", safeguard="sustained")


@formula("L", unit="mm", source="Checkpoint 1")
def tabled_length(L_nom: float, X_nc: float, X_sg: float, X_wh: float) -> float:
    """Development length."""
    return L_nom * X_nc * X_sg * X_wh


@formula("L", unit="mm", source="Checkpoint 1")
def sustained_length(L_nom: float, X_nc: float, X_sg: float, X_wh: float, k_sus: float) -> float:
    """Development length."""
    return L_nom * X_nc * X_sg * X_wh / k_sus


@formula("c_d", unit="mm", source=_SPLITTING)
def cover(c: float, d: float) -> float:
    """Cover (c: least of e, s and a/2)."""
    return c - d / 2


@formula("k_2", source=_SPLITTING)
def bar_size_factor(d: float) -> float:
    """Bar size factor."""
    return (132 - d) / 100


@formula("k_3", source=_SPLITTING)
def cover_factor(c_d: float, d: float) -> float:
    """Cover factor."""
    return 1 - 0.15 * (c_d - d) / d


@formula("L_split", unit="mm", source=_SPLITTING, safeguard="splitting")
def splitting_length(k_3: float, f_sy: float, d: float, k_2: float, f_c: float) -> float:
    """Cast-in length, cover below 3d."""
    return max(0.5 * k_3 * f_sy * d / (k_2 * sqrt(min(f_c, 65))), 0.058 * f_sy * d)


@formula("L", unit="mm", source=_SPLITTING)
def longer_length(L_bond: float, L_split: float) -> float:
    """Development length."""
    return max(L_bond, L_split)


_FOR_BOND = {each: each.named("L_bond", "Development length for bond") for each in (tabled_length, sustained_length)}


@dataclass(slots=True)
class Development:
    length: float
    X_sg: float
    safeguards: list[str]
    """Those that made it longer."""


def development(case: RowCase, sheet: Sheet, size: Size, working: Working) -> Development:
    """For a case whose bar, layout and concrete step 1 has accepted."""
    tables = sheet.tables
    d = size.diameter
    steel = case.steel or sheet.steels[0]
    f_c = case.concrete_strength or LEAST_STRENGTH
    nearest = _nearest_boundary(case)
    may_split = nearest is not None and cover(c=nearest, d=d) < SPLITTING_COVER * d
    working.heading(2)
    column = tables["concrete_tension"].down(size.name)
    starred = "The starred row, where the bar's column reaches its yield force."
    factors = {
        "L_nom": working.heading_value(NOMINAL, column.xs[-1], starred, column),
        "X_nc": working.linear(STRENGTH_TENSION, tables["strength_tension"].along("X_nc"), f_c),
        "X_sg": working.cell(GRADE, tables["steel_grade"], "X_sg", steel),
        "X_wh": working.cell(WATER, tables["water"], "X_wh", "dry" if case.hole in (None, "dry") else "wet"),
    }
    product = tabled_length
    safeguards = []
    if case.sustained:
        factors["k_sus"] = working.state(SUSTAINED, UNTESTED_CREEP, "The book has no value for long-term tension.")
        product = sustained_length
        safeguards = [SUSTAINED.safeguard]
    if may_split:
        product = _FOR_BOND[product]
    L = product.apply(working, **factors)
    c_d = 0.0 if nearest is None else cover.apply(working, c=nearest, d=d)
    if may_split:
        k_2 = bar_size_factor.apply(working, d=d)
        k_3 = cover_factor.apply(working, c_d=c_d, d=d)
        L_split = splitting_length.apply(working, k_3=k_3, f_sy=float(steel), d=d, k_2=k_2, f_c=f_c)
        if takes_off(L / L_split):
            safeguards.append(splitting_length.safeguard)
        L = longer_length.apply(working, L_bond=L, L_split=L_split)
    # 170 × 1.1 is a last bit above 187 in floats, and a bar set 187 mm deep is developed.
    return Development(length=round(L, 9), X_sg=factors["X_sg"], safeguards=safeguards)


def _nearest_boundary(case: RowCase) -> float | None:
    half_spacing = case.spacing / 2 if (case.anchors or 1) > 1 and case.spacing is not None else None
    return min((reach for reach in (case.edge, case.side_edge, half_spacing) if reach is not None), default=None)


def first_tabled_depth(sheet: Sheet, size: Size) -> float:
    return sheet.tables["concrete_tension"].down(size.name).xs[0]


@cache
def depths(sheet: Sheet, size: Size) -> range:
    """From the least depth that any case allows to the first that develops the bar in every case."""
    strongest = sheet.tables["strength_tension"].along("X_nc").xs[-1]
    closest = sheet.rules["least_distance_in_diameters"] * size.diameter
    best = RowCase(concrete_strength=strongest)
    worst = RowCase(concrete_strength=LEAST_STRENGTH, hole="wet", sustained=True, anchors=2, spacing=closest)
    lengths = [
        development(case.changed(steel=steel), sheet, size, Working()).length
        for case in (best, worst)
        for steel in sheet.steels
    ]
    return depths_between(min(*lengths, first_tabled_depth(sheet, size)), max(lengths) + DEPTH_STEP)
