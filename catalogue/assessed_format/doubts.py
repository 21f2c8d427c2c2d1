"""Questions about values that could be used, but that assessments do not usually hold. The bounds are our own."""

import math
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import pairwise

from catalogue.assessed_format.terms import BONDS, Finding, ProductData, diameter_of, finding

_USUAL_BOND = {"non_cracked": (2.5, 25), "cracked": (1.5, 17), "C1": (1, 15), "C2": (0.5, 9)}
_SLIP = 3
"""Neighbouring sizes that differ by this factor suggest a slipped decimal point."""
_STRESS_AREAS = {8: 36.6, 10: 58, 12: 84.3, 16: 157, 20: 245, 24: 353, 27: 459, 30: 561}
_TENSILE_STRENGTHS = {"4.6": 400, "5.8": 500, "8.8": 800, "316": 700, "hcr": 700, "500": 540}


def doubts_about(data: ProductData) -> list[Finding]:
    """At most one for each value."""
    first: dict[str, Finding] = {}
    for doubt in (*_factors(data), *_dimensions(data), *_bonds(data), *_hotter_ranges(data), *_shears(data)):
        first.setdefault(doubt.field, doubt)
    return list(first.values())


def _factors(data: ProductData) -> Iterator[Finding]:
    if date.fromisoformat(data["assessment_date"]) > date.today() + timedelta(days=1):
        yield finding("assessment_date", f"is {data['assessment_date']}, which is in the future.")
    k8 = data.get("k8", 2)
    if k8 > 2 or k8 < 1:
        yield finding("k8", f"is {k8:g}. Assessments of adhesives give 1 or 2.")
    elif k8 > 1 and any(size["least_depth"] < 60 for size in data["sizes"]):
        yield finding("k8", f"is {k8:g}, but a depth under 60 mm is allowed, where assessments give 1.")
    holes = data["installation_factor"]
    for hole, factor in holes.items():
        if factor > 1.4:
            cause = f"is {factor:g}. Assessments give 1.0, 1.2 or 1.4: is this the whole partial factor?"
            yield finding(f"installation_factor/{hole}", cause)
    for (drier, before), (wetter, factor) in pairwise(holes.items()):
        if factor < before:
            yield finding(f"installation_factor/{wetter}", f"is {factor:g}, below the {before:g} of a {drier} hole.")
    for (_, before), (strength, factor) in pairwise(data.get("strength_factors", {}).items()):
        if factor < before:
            yield finding(f"strength_factors/{strength}", f"is {factor:g}, below that of weaker concrete.")
        elif factor > (int(strength) / 20) ** 0.35:
            yield finding(f"strength_factors/{strength}", f"is {factor:g}, a larger gain than assessments give.")


def _dimensions(data: ProductData) -> Iterator[Finding]:
    for size in data["sizes"]:
        path = f"sizes/{size['size']}"
        d = diameter_of(size["size"])
        if size["hole"] <= d:
            yield finding(f"{path}/hole", f"is {size['hole']:g} mm, which is no larger than the anchor.")
        usual = {
            "hole": (d + 1, d + max(8, 0.4 * d)),
            "least_depth": (max(40, 3.5 * d), 13 * d),
            "greatest_depth": (4 * d, 20 * d),
            "least_spacing": (max(35, 3 * d), 13 * d),
            "least_edge": (max(35, 1.5 * d), 13 * d),
        }
        for key, (low, high) in usual.items():
            if not low <= size[key] <= high:
                yield finding(f"{path}/{key}", f"is {size[key]:g} mm. Usual values are {low:g} to {high:g} mm.")
        if not 0.004 * d**3 <= size.get("torque", 0.01 * d**3) <= 0.05 * d**3:
            yield finding(f"{path}/torque", f"is {size['torque']:g} Nm, which is unusual for this size.")


def _bonds(data: ProductData) -> Iterator[Finding]:
    for number, temperature_range in enumerate(data["temperature_ranges"], 1):
        bond = temperature_range["bond"]
        path = f"temperature_ranges/{number}/bond"
        for size, stresses in bond.items():
            for (milder, before), (key, stress) in pairwise(stresses.items()):
                if stress > before:
                    other = BONDS[milder] if milder == "C1" else BONDS[milder].lower()
                    yield finding(f"{path}/{size}/{key}", f"is {stress:g} MPa, above the {other} of {before:g} MPa.")
            for key, stress in stresses.items():
                low, high = _USUAL_BOND[key]
                if not low <= stress <= high:
                    yield finding(f"{path}/{size}/{key}", f"is {stress:g} MPa. Usual values are {low} to {high} MPa.")
                if key in ("C1", "C2") and "cracked" not in stresses:
                    yield finding(f"{path}/{size}/{key}", "is given, but there is no cracked bond for this size.")
        for key in BONDS:
            row = {size: stresses[key] for size, stresses in bond.items() if key in stresses}
            for size, neighbour in _slips(row):
                cause = f"is {row[size]:g} MPa, but {neighbour} has {row[neighbour]:g}. Has a decimal point slipped?"
                yield finding(f"{path}/{size}/{key}", cause)


def _slips(row: dict[str, float]) -> Iterator[tuple[str, str]]:
    """Of two neighbours that are far apart, the one further from the row's middle value, and then the other."""
    for pair in pairwise(row):
        low, high = sorted(pair, key=row.__getitem__)
        if row[high] >= _SLIP * row[low]:
            middle = sorted(row.values())[(len(row) - 1) // 2]
            yield (high, low) if row[high] / middle >= middle / row[low] else (low, high)


def _hotter_ranges(data: ProductData) -> Iterator[Finding]:
    for number, (cooler, hotter) in enumerate(pairwise(data["temperature_ranges"]), 2):
        for size, stresses in hotter["bond"].items():
            for key, stress in stresses.items():
                path = f"temperature_ranges/{number}/bond/{size}/{key}"
                before = cooler["bond"][size].get(key)
                if before is None:
                    yield finding(path, "is given, but the cooler range before it has none.")
                elif stress > before:
                    yield finding(path, f"is {stress:g} MPa, above the {before:g} MPa of the cooler range.")


def _shears(data: ProductData) -> Iterator[Finding]:
    shear = data.get("seismic_shear", {})
    for category, rows in shear.items():
        for steel, row in rows.items():
            path = f"seismic_shear/{category}/{steel}"
            shares = {size: force / _static_shear(size, steel.split()[0]) for size, force in row.items()}
            for size, force in row.items():
                # Assessments round to a whole kN.
                if force > (static := force / shares[size]) + 1:
                    cause = f"is {force:g} kN, above the steel's static strength in shear, {static:.0f} kN."
                    yield finding(f"{path}/{size}", cause)
                if category == "C2" and force > (milder := shear.get("C1", {}).get(steel, {}).get(size, math.inf)):
                    yield finding(f"{path}/{size}", f"is {force:g} kN, above the C1 shear of {milder:g} kN.")
            for size, neighbour in _slips(shares):
                cause = f"is {row[size]:g} kN, but {neighbour} has {row[neighbour]:g}. Has a decimal point slipped?"
                yield finding(f"{path}/{size}", cause)


def _static_shear(size: str, steel: str) -> float:
    """Characteristic, in kN."""
    d = diameter_of(size)
    area = math.pi * d**2 / 4 if steel == "500" else _STRESS_AREAS[d]
    strength = 500 if steel in ("316", "hcr") and d > 24 else _TENSILE_STRENGTHS[steel]
    return (0.6 if strength <= 500 else 0.5) * area * strength / 1000
