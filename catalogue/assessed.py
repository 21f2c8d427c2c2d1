"""Builds a firm's own product, from the values of its assessment, as a sheet. Nothing here knows of Django."""

from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from decimal import Decimal
from types import MappingProxyType
from typing import Any

from catalogue.sheet import Sheet, Size
from catalogue.tables import Table

Data = Mapping[str, Any]

CATEGORIES = ("C1", "C2")
BOND_ROWS = {"non_cracked": "Non-cracked", "cracked": "Cracked", "C1": "Seismic C1", "C2": "Seismic C2"}
_HOLES = ("dry", "wet", "flooded")
_DRILLING = {
    "hammer": "hammer drilling",
    "hollow": "hammer drilling with a hollow bit",
    "diamond": "diamond coring",
    "air": "compressed air drilling",
}


def assessed_sheet(data: Data, *, version: int = 0) -> Sheet:
    """From a product's JSON, which must be valid. docs/method-assessed.md says how each value is used."""
    data = deepcopy(dict(data))
    ranges = data["temperature_ranges"]
    states = {state for each in ranges for stresses in each["bond"].values() for state in _given(stresses)}
    categories = [name for name in CATEGORIES if name in states and (data.get("seismic_shear") or {}).get(name)]
    drilling = drilling_in_words(data["drilling"])
    assessment = f"{data['assessment']}, dated {data['assessment_date']}"
    element = "studs" if data["kind"] == "stud" else "bars"
    instructions = f"the installation instructions of {data['maker']}"
    return Sheet(
        slug=data["slug"],
        family="assessed",
        title=f"{data['maker']} {data['name']} with {element}",
        name=data["name"],
        aliases=(f"{data['maker']} {data['name']}",),
        kind=data["kind"],
        summary=f"The firm's own product, for {element} in holes made by {drilling}.",
        document=f"{data['maker']}: {assessment}. The firm entered its values",
        sold_in="Not recorded",
        countries=(),
        approvals=(assessment,),
        seismic=f"{'Categories' if len(categories) > 1 else 'Category'} {' and '.join(categories)}"
        if categories
        else "",
        concrete_states=("cracked", "non-cracked") if "cracked" in states else ("non-cracked",),
        holes=tuple(hole for hole in _HOLES if hole in _given(data["installation_factor"])),
        temperatures=tuple(each["short_term"] for each in ranges),
        steels=tuple(data["steels"]),
        limits=(f"The firm entered this product's data from its assessment. It holds only for {drilling}.",),
        cleaning=f"Clean each hole exactly as {instructions} say.",
        installation=(
            f"Make the hole to the specified diameter and depth, by {drilling}.",
            f"Clean the hole, inject the adhesive and set the {data['kind']} as {instructions} say.",
            "Leave it undisturbed for the cure time that they give.",
        ),
        setting_note=f"Take the working and cure times from {instructions}.",
        instructions=instructions,
        rules=MappingProxyType({"standard": "en", "drilling": data["drilling"]}),
        sizes=MappingProxyType({size["size"]: _size(size) for size in data["sizes"]}),
        tables=MappingProxyType({table.key: table for table in _tables(data)}),
        parts=(),
        errata=(),
        maker=data["maker"],
        assessment=data,
        firm_version=version,
    )


def drilling_in_words(method: str) -> str:
    """The firm's own words, completed if they are only one, such as ``hammer``."""
    is_complete = " " in method or method.endswith("ing")
    return _DRILLING.get(method.lower()) or (method if is_complete else f"{method} drilling")


def bond_key(index: int) -> str:
    """Of the table for a temperature range, by its place from 0."""
    return f"bond_{index + 1}"


def shear_key(category: str) -> str:
    return f"seismic_shear_{category.lower()}"


def _given(values: Data) -> list[str]:
    return [key for key, value in values.items() if value is not None]


def _size(size: Data) -> Size:
    return Size(name=size["size"], diameter=int(size["size"][1:]), hole=size["hole"], torque=size.get("torque"))


def _tables(data: Data) -> Iterator[Table]:
    sizes = {size["size"]: size for size in data["sizes"]}
    yield _table("installation", "Installation details", "Size", sizes, _by_size(sizes, _INSTALLATION))
    yield _table("minima", "Least distances (mm)", "Size", sizes, _by_size(sizes, _MINIMA))
    for index, each in enumerate(data["temperature_ranges"]):
        stresses = {
            f"{label} [{state}]": [each["bond"].get(size, {}).get(state) for size in sizes]
            for state, label in BOND_ROWS.items()
        }
        title = f"Characteristic bond stress (MPa), up to {_text(each['short_term'])} °C"
        note = f"For 20 MPa concrete, at no more than {_text(each['long_term'])} °C in the long term."
        yield _table(bond_key(index), title, "Concrete", sizes, stresses, notes=[note])
    yield _ranges(data["temperature_ranges"])
    yield _holes(data)
    if factors := data.get("strength_factors"):
        points = sorted(({20.0: 1} | {float(strength): factor for strength, factor in factors.items()}).items())
        row = {"ψc [psi_c]": [factor for _, factor in points]}
        yield _table("strength", "Concrete strength effect on bond", "f′c (MPa)", [_text(x) for x, _ in points], row)
    for category in CATEGORIES:
        if steels := (data.get("seismic_shear") or {}).get(category):
            rows = {steel: [shears.get(size) for size in sizes] for steel, shears in steels.items()}
            yield _table(shear_key(category), f"Characteristic steel shear (kN), {category}", "Steel", sizes, rows)


_INSTALLATION = {
    "Drilled hole (mm) [hole]": "hole",
    "Least depth (mm) [least_depth]": "least_depth",
    "Greatest depth (mm) [greatest_depth]": "greatest_depth",
    "Torque (Nm) [torque]": "torque",
}
_MINIMA = {"Spacing [a_m]": "least_spacing", "Edge distance [e_m]": "least_edge"}


def _by_size(sizes: Mapping[str, Data], keys: Mapping[str, str]) -> dict[str, list[float | None]]:
    return {heading: [size.get(key) for size in sizes.values()] for heading, key in keys.items()}


def _ranges(ranges: Sequence[Data]) -> Table:
    rows = {
        f"Range {index + 1} [{index + 1}]": [each["short_term"], each["long_term"], each.get("sustained")]
        for index, each in enumerate(ranges)
    }
    columns = ("Short term (°C) [short_term]", "Long term (°C) [long_term]", "ψ0sus [sustained]")
    note = "Where ψ0sus is blank, 0.6 is used."
    return _table("temperature", "Temperature ranges", "Range", columns, rows, notes=[note])


def _holes(data: Data) -> Table:
    factors = data["installation_factor"]
    holes = [hole for hole in _HOLES if factors.get(hole) is not None]
    rows = {
        "Installation factor [installation]": [factors[hole] for hole in holes],
        "Bond factor [bond]": [data.get("flooded_bond_factor") if hole == "flooded" else None for hole in holes],
    }
    return _table("holes", "Hole condition factors", "Hole", [f"{hole.capitalize()} [{hole}]" for hole in holes], rows)


def _table(
    key: str,
    title: str,
    corner: str,
    columns: Sequence[str] | Mapping[str, Any],
    rows: Mapping[str, Sequence[float | None]],
    *,
    notes: Sequence[str] = (),
) -> Table:
    """A row with no value at all is left out."""
    body = [[label, *map(_text, cells)] for label, cells in rows.items() if any(cell is not None for cell in cells)]
    return Table(key=key, number="", title=title, grid=[[corner, *columns], *body], notes=notes)


def _text(value: float | None) -> str:
    """Exactly, and never with an exponent, as the table reads its values back from this."""
    return "" if value is None else format(Decimal(repr(value)).normalize(), "f")
