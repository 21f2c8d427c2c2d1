"""What to order: for one fixing, or as a project's bill of materials."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from math import ceil

from calculator.engine import Json, Report, cartridges_needed, exact
from catalogue.sheet import COUNTRIES, Catalogue, Part, Sheet

GROUPS = ("Studs", "Threaded rod", "Reinforcing bar", "Capsules", "Adhesive")
ESTIMATE = (
    "Cartridge counts are an estimate: the gap around the steel, plus 20% for waste. "
    "A hole filled as far as the installation steps ask takes more."
)


@dataclass(frozen=True, slots=True)
class Holes:
    """So many holes of one design, given by its stored report."""

    report: Report
    count: int
    mark: str = ""

    @property
    def parts(self) -> Json:
        """A refusal has none, and is never ordered."""
        return self.report["parts"] or {}

    @property
    def fixing(self) -> Json:
        return self.report["fixing"] or {}

    @property
    def product(self) -> str:
        return self.report["product"] or ""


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
    unit: str = ""
    """Of a quantity that is not a count. The description names it too."""


def items_to_order(designs: Iterable[Holes], catalogue: Catalogue, country: str = "") -> list[Item]:
    """Like parts are added up. Adhesive is pooled before it is rounded up to whole cartridges."""
    sheets = catalogue.sheets
    counted: dict[tuple[str, str, str], Item] = {}
    pools: defaultdict[tuple[str, ...], list[Holes]] = defaultdict(list)
    for holes in designs:
        sheet = sheets.get(holes.product)
        for key in _parts_in_a_hole(holes, sheet):
            item = counted.setdefault(key, Item(*key))
            item.quantity += holes.count
            item.marks.append(holes.mark)
            if item.group == "Threaded rod":
                item.note = item.note or rod_caution(holes.parts)
        if holes.parts["adhesive_ml"] is not None:
            # Two data sheets may be for one adhesive, with studs and with bar.
            cartridges = [part.number for part in sheet.parts if part.kind == "cartridge"] if sheet else []
            pools[tuple(cartridges or [holes.product])].append(holes)
    items = sorted(counted.values(), key=lambda item: (GROUPS.index(item.group), item.number, item.description))
    for item in items:
        item.marks = list(dict.fromkeys(item.marks))
    for _, pool in sorted(pools.items()):
        items += _adhesive(pool, sheets.get(pool[0].product), country)
    return items


def rod_caution(parts: Json) -> str:
    is_spun_rod = parts["capsules"] and not parts["stud"]
    return "Ramset must confirm a rod fit for spinning." if is_spun_rod else ""


def _parts_in_a_hole(holes: Holes, sheet: Sheet | None) -> list[tuple[str, str, str]]:
    parts = holes.parts
    fixing = holes.fixing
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
    volume = sum(holes.parts["adhesive_ml"] * holes.count for holes in pool)
    marks = list(dict.fromkeys(holes.mark for holes in pool))
    estimate = f"Estimate for {ceil(volume):,} ml."
    choices = cartridges_needed(sheet, volume, country) if sheet else []
    if sheet is None or not choices:
        description = f"{pool[0].report['product_title']}: ml"
        if kept := pool[0].report["firm_product"]:
            description = f"{kept['data']['maker']} {kept['data']['name']} adhesive (ml)"
            estimate += " Its maker gives the cartridge sizes."
        return [Item("Adhesive", "", description, quantity=ceil(volume), note=estimate, marks=marks, unit="ml")]

    def item_for(part: Part, *, quantity: int, note: str, joined_by: str) -> Item:
        return Item(
            "Adhesive", part.number, part.description, quantity=quantity, note=note, marks=marks, joined_by=joined_by
        )

    items = []
    for index, (cartridge, count) in enumerate(choices):
        notes = [f"In place of {choices[0][0].number}." if index else estimate]
        if not sheet.is_sold_in(country):
            notes.append(f"Not sold in {COUNTRIES[country]}.")
        elif cartridge.countries and not country:
            notes.append(f"{' and '.join(COUNTRIES[code] for code in cartridge.countries)} only.")
        items.append(item_for(cartridge, quantity=count, note=" ".join(notes), joined_by="or" if index else ""))
        if nozzle := _nozzle_for(cartridge, sheet):
            note = f"With {cartridge.number}: at least one each."
            items.append(item_for(nozzle, quantity=count, note=note, joined_by="with"))
    return items


def _nozzle_for(cartridge: Part, sheet: Sheet) -> Part | None:
    """The product's one nozzle, or of several, that whose description names the cartridge."""
    nozzles = [part for part in sheet.parts if part.kind == "nozzle"]
    return next((part for part in nozzles if len(nozzles) == 1 or cartridge.number in part.description), None)
