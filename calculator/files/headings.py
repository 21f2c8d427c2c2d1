"""The headings and units that people put over a schedule's columns."""

import re
import unicodedata
from typing import NamedTuple

from calculator.engine import UNITS, Field, unit_factor
from calculator.files.fields import added_fields, cached_by_kinds, column_fields, long_fields

NOT_GIVEN = "(not given)"
"""In a cell, it leaves the field empty whatever the project's default."""

OTHER_MEANINGS = {"plate_thickness": "fixture_thickness"}
"""What a field's heading means in a schedule whose kind of design has no such field."""

RESULT = "result"
RESULT_HEADINGS = (
    "Result: verdict",
    "Result: utilisation",
    "Result: governing mode",
    "Result: revision",
    "Result: state",
    "Result: warnings",
)
"""An export ends with these. They are worked out afresh, so an import does not read them."""

# Other headings for a field than its name and label. Those after a bar are weak: they give way to any other column.
_SPELLINGS = {
    "mark": "anchor mark, fixing mark, mk, anchor id, anchor ref, fixing id, tag "
    "| id, ref, reference, item, label, name",
    "location": "position on site, where | description, area, level, grid",
    "drawing_reference": "drawing ref, drawing no, drawing number, dwg ref, dwg no, drg no, drg ref "
    "| drawing, dwg, drg",
    "quantity": "qty, total qty, total quantity, no off, number off, total anchors, no required | count",
    "orientation": "drilling direction, installation direction",
    "notes": "engineer notes, design notes, calculation notes, calc notes",
    "product": "adhesive, product name, anchor system, anchor product, resin, epoxy, chemical "
    "| anchor, system, anchor type",
    "size": "anchor size, stud size, rod size, bar size, bolt size, anchor diameter, anchor dia "
    "| diameter, dia, d, thread",
    "steel": "steel grade, stud grade, rod grade, bar grade, bolt grade, anchor grade | grade, material",
    "finish": "coating, corrosion protection, surface finish",
    "depth": "embedment, embedment depth, effective embedment, effective embedment depth, embed, embed depth, hef, "
    "anchor depth, min embedment | h, hole depth, drill depth",
    "fixture_thickness": "tfix, fixture thk, fixing thickness | t, fixture",
    "concrete_strength": "fc, fck, concrete grade, compressive strength, concrete compressive strength "
    "| concrete, strength",
    "cracked": "concrete cracked, is cracked, cracking, concrete state, cracked uncracked | concrete condition",
    "member_thickness": "slab thickness, slab thk, slab depth, wall thickness, concrete thickness, concrete depth, "
    "member thk, member depth, substrate thickness, base material thickness, bm | b",
    "hole": "hole state, hole moisture",
    "max_temperature": "max temp, maximum temperature, service temperature, max service temperature, service temp "
    "| temperature, temp",
    "sustained": "sustained load, sustained loading, long term, long term load",
    "seismic_category": "seismic cat, seismic class, seismic performance category, performance category, "
    "earthquake category, eq category, c1 c2",
    "filled_holes": "holes filled, filled hole, hole filled, filled gap, gap filled, annular gap filled, "
    "filled annular gap, filling washer, filling set",
    "method": "design method, check method, calculation method, calc method",
    "bond_strength": "fbd, design bond strength",
    "dense_reinforcement": "dense reo, dense rebar, closely spaced reinforcement, congested reinforcement",
    "anchors": "no in row, number in row, anchors in row, anchors per row, no per row, number of anchors, "
    "no of anchors, no anchors",
    "spacing": "anchor spacing, centres, centers, crs, ctrs, cc, pitch | a",
    "edge": "edge dist, min edge distance, min edge, distance to edge, concrete edge distance, c1 | e, ed",
    "side_edge": "side edge dist, side distance, corner distance, second edge, second edge distance, c2, e2",
    "tension": "n*, nstar, ned, nsd, nt*, ntf*, t*, tensile, uplift, pull out",
    "shear": "v*, vstar, ved, vsd, vf* | v",
    "shear_angle": "angle of shear, load angle, load direction, alpha | angle",
    "positions": "coordinates, anchor coordinates",
    "standoff_type": "standoff type",
}
_LOAD_WORDS = re.compile(r"design|factored|ultimate|uls|applied|load|force|action|per(anchor|bolt|stud|bar)")
_OTHER_UNITS = re.compile(
    r"kips?(ft|in)?|lbs?f?|t|tf|tonnes?|tons?|tonf|kgf?|kgs|mn|dan|in|inch(es)?|ft|psi|ksi|gpa|°f|rad|knperm"
)
_TAKE_A_REMARK = (
    *("cracked", "sustained", "hole", "finish", "steel", "quantity"),
    *("seismic_category", "filled_holes", "dense_reinforcement"),
)
_CONTINUED = re.compile(r"(.+) \(continued \d+\)", re.IGNORECASE)


class Heading(NamedTuple):
    field: str
    unit: str = ""
    """As the heading writes it, or empty."""
    is_weak: bool = False
    """It could mean something else, and gives way to a plainer heading for the same field."""
    continues: bool = False
    """It holds more lines of the field's column, which outgrew a cell."""


def heading_of(field: Field, part: int = 1) -> str:
    """The heading that an export gives a column."""
    if part > 1:
        return f"{field.label} (continued {part})"
    label = field.heading or field.label
    return f"{label} ({field.unit})" if field.unit else label


def key_of(text: str) -> str:
    """Letters and digits of any script, without accents, and the star of a design action."""
    return re.sub(r"[^\w*]|_", "", unicodedata.normalize("NFKD", text.replace("α", "alpha").replace("∗", "*")).lower())


@cached_by_kinds
def _known_headings() -> dict[str, Heading]:
    known = {key_of(text): Heading(RESULT) for text in RESULT_HEADINGS}
    for name, field in column_fields().items():
        strong, _, weak = _SPELLINGS.get(name, "").partition("|")
        known |= {key_of(text): Heading(name, is_weak=True) for text in weak.split(",")}
        known |= {key_of(text): Heading(name) for text in (name, field.heading or field.label, *strong.split(","))}
    del known[""]
    return known


def bare_unit(text: str) -> str:
    return text.strip("()[] ")


def is_unit(text: str) -> bool:
    """Whether it is a unit that we read, or a foreign one that must not be mistaken for ours."""
    return (
        len(text) < 20
        and not text.endswith("*")
        and (any(unit_factor(text, unit) for unit in UNITS) or bool(_OTHER_UNITS.fullmatch(key_of(text))))
    )


def only_qualifies(text: str) -> bool:
    """Whether it is only words such as "ULS" or "per anchor", which need a heading to go with."""
    return bool(key_of(text)) and not _LOAD_WORDS.sub("", key_of(text))


def split_unit(text: str) -> tuple[str, str]:
    """A heading's name and the unit after it, if there is one."""
    for found in re.finditer(r"[(\[{]([^()\[\]{}]+)[)\]}]", text):
        unit = re.sub(r"^in\s+|\s*(/|per )\s*(anchor|bolt|stud|bar)$", "", found[1].strip(), flags=re.IGNORECASE)
        if is_unit(unit):
            return f"{text[: found.start()]} {text[found.end() :]}".strip(), unit
    words = re.sub(r"(?<=[a-z]{2})(KN|Kn|Mm|MPa|Mpa|M|N)$", r" \1", text)
    suffix = re.fullmatch(r"(.+?)(?:\s+in)?[\s_,/:-]+([^\s_,:]+)", words)
    return (suffix[1], suffix[2]) if suffix and is_unit(suffix[2]) else (text, "")


@cached_by_kinds
def read_heading(text: str) -> Heading | None:
    if len(text) > 120:
        return None
    if (more := _CONTINUED.fullmatch(text)) and (first := _named(more[1])) and first.field in long_fields():
        return Heading(first.field, continues=True)
    name, unit = split_unit(" ".join(text.replace("（", "(").replace("）", ")").split()))
    # "Spacing c/c" and "Fixture thickness (t)" only seem to end in a unit.
    if (whole := _named(text)) and not _measures(whole.field, unit):
        return whole
    # Alone, N may be a count or a force, and T a thickness or a tension. A unit settles it.
    words = _LOAD_WORDS.sub("", key_of(name))
    if re.fullmatch(r"[nt]|tension[nt]|[nt]tension", words) and _measures("tension", unit):
        return Heading("tension", unit)
    found = _named(name) or whole
    if found and (declared := column_fields().get(found.field)):
        # "Anchors (n)" gives a symbol and not a unit, but "Loads (kN)" is not a plate's list of load cases.
        if declared.unit or declared.kind == "whole" or declared.name == "size":
            return found._replace(unit=unit if declared.unit else "")
        return None if declared.name in added_fields() else found
    # "Cracked (Y/N)" is plain enough, but "Tension (total)" is not a tension per anchor.
    remark = re.fullmatch(r"(.+?)\s*[(\[].*[)\]]", text, re.DOTALL)
    found = _named(remark[1]) if remark else None
    return found if found and found.field in _TAKE_A_REMARK else None


def _measures(name: str, unit: str) -> bool:
    return name in column_fields() and unit_factor(unit, column_fields()[name].unit) is not None


def _named(text: str) -> Heading | None:
    known = _known_headings()
    key = key_of(text)
    if key in known:
        return known[key]
    if text == "n":
        return Heading("anchors", is_weak=True)
    load = _LOAD_WORDS.sub("", key)
    for whole, fields in ((key.strip("*"), column_fields()), (load, ("tension", "shear"))):
        # A name alone, or with its symbol: "Edge distance e", "N* design tension".
        for cut in range(len(whole)):
            found = known.get(whole[cut:])
            other = known.get(whole[:cut]) if cut else found
            if found and other and found.field == other.field and found.field in fields:
                return Heading(found.field, is_weak=found.is_weak and other.is_weak)
    return None
