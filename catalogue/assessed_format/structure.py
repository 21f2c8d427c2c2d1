"""The keys, types and bounds of a product. What breaks these cannot be used at all."""

import re
from datetime import date
from typing import Any

from catalogue.assessed_format.terms import (
    BONDS,
    CATEGORIES,
    DIMENSIONS,
    HOLES,
    MAX_RANGES,
    SIZES,
    STEELS,
    Finding,
    ProductData,
    diameter_of,
    shear_rows,
)
from catalogue.assessed_format.values import Values, shown

_TEXTS = {"slug": 50, "maker": 60, "name": 80, "kind": 10, "assessment": 120, "assessment_date": 10, "drilling": 60}
_REQUIRED = (*_TEXTS, "steels", "installation_factor", "sizes", "temperature_ranges")
_OPTIONAL = ("k8", "flooded_bond_factor", "strength_factors", "seismic_shear")
_MAX_STRENGTHS = 16


def read_structure(raw: object) -> tuple[ProductData, list[Finding]]:
    values = Values()
    given = values.keyed(raw, "", required=_REQUIRED, optional=_OPTIONAL)
    data: ProductData = {key: values.text(given[key], key, longest=_TEXTS[key]) for key in _TEXTS if key in given}
    _check_texts(values, data)
    if data.get("kind") not in SIZES:
        return data, values.problems
    data["steels"] = _steels(values, given.get("steels"), data["kind"])
    data |= _factors(values, given)
    data["sizes"] = _sizes(values, given.get("sizes"), data["kind"])
    if names := [size["size"] for size in data["sizes"]]:
        data["temperature_ranges"] = _ranges(values, given.get("temperature_ranges"), names)
        if shear := _seismic_shear(values, given.get("seismic_shear", {}), data["steels"], names):
            data["seismic_shear"] = shear
    return data, values.problems


def _check_texts(values: Values, data: ProductData) -> None:
    if data.get("slug") and not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", data["slug"]):
        values.refuse("slug", f"must be small letters, digits and hyphens, like epoxy-600, not {shown(data['slug'])}.")
    if data.get("kind") and data["kind"] not in SIZES:
        values.refuse("kind", f"must be stud or bar, not {shown(data['kind'])}.")
    if (written := data.get("assessment_date")) and not _is_date(written):
        values.refuse("assessment_date", f"must be a date like 2025-01-31, not {shown(written)}.")


def _is_date(text: str) -> bool:
    try:
        day = date.fromisoformat(text)
    except ValueError:
        return False
    return day.isoformat() == text and day.year >= 1990


def _steels(values: Values, raw: object, kind: str) -> list[str]:
    given = values.listed(raw, "steels", most=10)
    for steel in given:
        if steel not in STEELS[kind]:
            allowed = ", ".join(f"“{name}”" for name in STEELS[kind])
            values.refuse("steels", f"cannot have {shown(steel)}. For a {kind}, the method has {allowed}.")
        elif given.count(steel) > 1:
            values.refuse("steels", f"has {steel} twice.")
    return [steel for steel in given if steel in STEELS[kind]]


def _factors(values: Values, given: dict[str, Any]) -> ProductData:
    factors: ProductData = {}
    if "k8" in given:
        factors["k8"] = values.number(given["k8"], "k8", most=3)
    holes = values.keyed(given.get("installation_factor"), "installation_factor", optional=HOLES)
    if not holes:
        values.refuse("installation_factor", "is required for at least one of a dry, wet or flooded hole.")
    factors["installation_factor"] = {
        hole: values.number(factor, f"installation_factor/{hole}", least=1, most=3) for hole, factor in holes.items()
    }
    if "flooded_bond_factor" in given:
        factors["flooded_bond_factor"] = values.number(given["flooded_bond_factor"], "flooded_bond_factor", most=1)
        if "flooded" not in holes:
            values.refuse("flooded_bond_factor", "needs an installation factor for a flooded hole.")
    if "strength_factors" in given:
        factors["strength_factors"] = _strength_factors(values, given["strength_factors"])
    return factors


def _strength_factors(values: Values, raw: object) -> dict[str, float]:
    path = "strength_factors"
    if not isinstance(raw, dict) or len(raw) > _MAX_STRENGTHS:
        values.refuse(path, f"must be an object of at most {_MAX_STRENGTHS} strengths.")
        return {}
    factors = {}
    for strength, factor in raw.items():
        if isinstance(strength, str) and re.fullmatch(r"[2-9][0-9]", strength):
            factors[strength] = values.number(factor, f"{path}/{strength}", most=2)
        else:
            values.refuse(path, f"must be given at whole strengths from 20 to 99 MPa, not at {shown(strength)}.")
    if factors.get("20") != 1:
        values.refuse(f"{path}/20", "must be 1, as the bond stresses are those for 20 MPa concrete.")
    return dict(sorted(factors.items()))


def _sizes(values: Values, raw: object, kind: str) -> list[dict[str, Any]]:
    sizes: dict[str, dict[str, Any]] = {}
    needed = [key for key in DIMENSIONS if key != "torque"]
    for item in values.listed(raw, "sizes", most=20):
        name = item.get("size") if isinstance(item, dict) else item
        if not isinstance(item, dict) or name not in SIZES[kind]:
            allowed = ", ".join(SIZES[kind])
            values.refuse("sizes", f"cannot have {shown(name)}. Each is an object whose size is one of {allowed}.")
            continue
        path = f"sizes/{name}"
        if name in sizes:
            values.refuse(path, "is listed twice.")
        given = values.keyed(item, path, required=["size", *needed], optional=["torque"])
        size = {
            key: values.number(given[key], f"{path}/{key}", least=1, most=2000) for key in DIMENSIONS if key in given
        }
        if size.get("greatest_depth") and size.get("least_depth", 0) > size["greatest_depth"]:
            values.refuse(f"{path}/least_depth", f"is above its max. depth, {size['greatest_depth']:g} mm.")
        sizes[str(name)] = {"size": name, **size}
    return [sizes[name] for name in sorted(sizes, key=diameter_of)]


def _ranges(values: Values, raw: object, sizes: list[str]) -> list[dict[str, Any]]:
    ranges: list[dict[str, Any]] = []
    for number, item in enumerate(values.listed(raw, "temperature_ranges", most=MAX_RANGES), 1):
        path = f"temperature_ranges/{number}"
        given = values.keyed(item, path, required=["short_term", "long_term", "bond"], optional=["sustained"])
        limits = {"short_term": 250, "long_term": 250, "sustained": 1}
        read: dict[str, Any] = {
            key: values.number(given[key], f"{path}/{key}", most=most) for key, most in limits.items() if key in given
        }
        if short_term := read.get("short_term"):
            if read.get("long_term", 0) > short_term:
                values.refuse(f"{path}/long_term", f"is above its short-term temperature, {short_term:g} °C.")
            if ranges and short_term <= ranges[-1].get("short_term", 0):
                values.refuse(f"{path}/short_term", "must be above that of the range before. Put the coolest first.")
        if "bond" in given:
            read["bond"] = _bond(values, given["bond"], f"{path}/bond", sizes)
        ranges.append(read)
    return ranges


def _bond(values: Values, raw: object, path: str, sizes: list[str]) -> dict[str, dict[str, float]]:
    by_size = values.keyed(raw, path, optional=sizes)
    bond = {}
    for size in sizes if isinstance(raw, dict) else ():
        at = f"{path}/{size}"
        given = values.keyed(by_size.get(size, {}), at, required=["non_cracked"], optional=list(BONDS)[1:])
        bond[size] = {key: values.number(stress, f"{at}/{key}", most=100) for key, stress in given.items()}
    return bond


def _seismic_shear(values: Values, raw: object, steels: list[str], sizes: list[str]) -> dict[str, Any]:
    shear: dict[str, Any] = {}
    for category, rows in values.keyed(raw, "seismic_shear", optional=CATEGORIES).items():
        for steel, row in values.keyed(rows, f"seismic_shear/{category}", optional=shear_rows(steels)).items():
            path = f"seismic_shear/{category}/{steel}"
            for size, force in values.keyed(row, path, optional=sizes).items():
                read = values.number(force, f"{path}/{size}", most=2000)
                shear.setdefault(category, {}).setdefault(steel, {})[size] = read
    return shear
