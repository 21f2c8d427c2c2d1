"""What to order: for one fixing, or as a project's bill of materials."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from math import ceil

from calculator.engine.anchor.parts import cartridges_needed
from calculator.engine.core.display import exact
from calculator.engine.core.lines import Json
from catalogue.sheet import COUNTRIES, Part, Sheet
from catalogue.store import load_catalogue

GROUPS = ("Studs", "Threaded rod", "Reinforcing bar", "Capsules", "Adhesive")
ESTIMATE = (
    "Cartridge counts are an estimate: the gap around the steel, plus 20% for waste. "
    "A hole filled as far as the installation steps ask takes more."
)


@dataclass(frozen=True, slots=True)
class Holes:
    """So many holes of one design, given by its stored report."""

    report: Json
    count: int
    mark: str = ""


@dataclass(slots=True)
class Item:
    group: str
    number: str
    description: str
    quantity: int = 0
    note: str = ""
    marks: list[str] = field(default_factory=list)
    joined_by: str = ""
    """“or” for a cartridge to order in place of the one above, and “with” for a cartridge's nozzle."""


def items_to_order(designs: Iterable[Holes], country: str = "") -> list[Item]:
    """Like parts are added up. Adhesive is pooled before it is rounded up to whole cartridges."""
    sheets = load_catalogue().sheets
    counted: dict[tuple[str, str, str], Item] = {}
    pools: defaultdict[tuple[str, ...], list[Holes]] = defaultdict(list)
    for holes in designs:
        sheet = sheets.get(holes.report["product"])
        for key in _parts_in_a_hole(holes.report, sheet):
            item = counted.setdefault(key, Item(*key))
            item.quantity += holes.count
            item.marks.append(holes.mark)
            if item.group == "Threaded rod":
                item.note = item.note or rod_caution(holes.report)
        if holes.report["parts"]["adhesive_ml"] is not None:
            # Two data sheets may be for one adhesive, with studs and with bar.
            cartridges = [part.number for part in sheet.parts if part.kind == "cartridge"] if sheet else []
            pools[tuple(cartridges or [holes.report["product"]])].append(holes)
    items = sorted(counted.values(), key=lambda item: (GROUPS.index(item.group), item.number, item.description))
    for item in items:
        item.marks = list(dict.fromkeys(item.marks))
    for _, pool in sorted(pools.items()):
        items += _adhesive(pool, sheets.get(pool[0].report["product"]), country)
    return items


def rod_caution(report: Json) -> str:
    is_spun_rod = report["parts"]["capsules"] and not report["parts"]["stud"]
    return "Ramset must confirm a rod fit for spinning." if is_spun_rod else ""


def _parts_in_a_hole(report: Json, sheet: Sheet | None) -> list[tuple[str, str, str]]:
    parts, fixing = report["parts"], report["fixing"]
    if parts["stud"]:
        finish = {"zinc": ", zinc plated", "galvanised": ", galvanised"}.get(_part(sheet, parts["stud"]).finish, "")
        steel = ("Studs", parts["stud"], parts["steel_element"].removesuffix(f" ({parts['stud']})") + finish)
    elif fixing["size"].startswith("N"):
        embedded = f"{parts['steel_element']}, set {exact(fixing['depth'])} mm deep; length to the drawings"
        steel = ("Reinforcing bar", "", embedded)
    else:
        steel = ("Threaded rod", "", parts["steel_element"])
    return [steel, *(("Capsules", number, _part(sheet, number).description) for number in parts["capsules"])]


def _part(sheet: Sheet | None, number: str) -> Part:
    """An old revision may name a part that has since left the catalogue."""
    listed = (part for part in (sheet.parts if sheet else ()) if part.number == number)
    return next(listed, Part(number, "", "No longer in the catalogue"))


def _adhesive(pool: list[Holes], sheet: Sheet | None, country: str) -> list[Item]:
    volume = sum(holes.report["parts"]["adhesive_ml"] * holes.count for holes in pool)
    marks = list(dict.fromkeys(holes.mark for holes in pool))
    estimate = f"Estimate for {ceil(volume):,} ml."
    choices = cartridges_needed(sheet, volume, country) if sheet else []
    if sheet is None or not choices:
        return [Item("Adhesive", "", f"{pool[0].report['product_title']}: ml", ceil(volume), estimate, marks)]
    items = []
    for place, (cartridge, count) in enumerate(choices):
        notes = [f"In place of {choices[0][0].number}." if place else estimate]
        if not sheet.is_sold_in(country):
            notes.append(f"Not sold in {COUNTRIES[country]}.")
        elif cartridge.countries and not country:
            notes.append(f"{' and '.join(COUNTRIES[code] for code in cartridge.countries)} only.")
        note, joined_by = " ".join(notes), "or" if place else ""
        items.append(Item("Adhesive", cartridge.number, cartridge.description, count, note, marks, joined_by))
        if nozzle := _nozzle_for(cartridge, sheet):
            note = f"With {cartridge.number}: at least one each."
            items.append(Item("Adhesive", nozzle.number, nozzle.description, count, note, marks, "with"))
    return items


def _nozzle_for(cartridge: Part, sheet: Sheet) -> Part | None:
    """The product's one nozzle, or of several, that whose description names the cartridge."""
    nozzles = [part for part in sheet.parts if part.kind == "nozzle"]
    return next((part for part in nozzles if len(nozzles) == 1 or cartridge.number in part.description), None)
