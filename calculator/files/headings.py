"""What a schedule's column can hold, and the headings and units that people put over it."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from calculator.engine.core import parsing
from calculator.engine.core.fields import FIELDS, Field
from calculator.engine.plate.inputs.flat import PLATE_FIELDS

DETAILS: Mapping[str, Field] = {
    "location": Field("location", "Location", "Where it is.", kind="text", parser=parsing.read_text),
    "drawing_reference": Field(
        "drawing_reference", "Drawing reference", "Where it is drawn.", kind="text", parser=parsing.read_text
    ),
    "quantity": Field(
        "quantity", "Quantity", "Anchors in all.", kind="whole", bounds=(1, 1_000_000), parser=parsing.read_whole_number
    ),
}
"""What an entry holds beside its case."""
COLUMN_FIELDS: Mapping[str, Field] = {"mark": FIELDS["mark"], **DETAILS, **FIELDS, **PLATE_FIELDS}
CASE_FIELDS = frozenset({*FIELDS, *PLATE_FIELDS}) - {"mark"}
"""Those that describe a fixing, where the rest only label it."""

LOADS = ("tension", "shear", "loads")

NOT_GIVEN = "(not given)"
"""In a cell, it leaves the field empty whatever the project's default."""

LONG_FIELDS = {"loads": "\n", "load_sources": ""}
"""Those that may outgrow a cell and run on in further columns, each with what joins its parts."""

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

# Beside each field's name and label. Those after a bar give way to any other column for the field.
_SPELLINGS = {
    "mark": "anchor mark, fixing mark, mk, anchor id, anchor ref, fixing id, tag "
    "| id, ref, reference, item, label, name",
    "location": "position on site, where | description, area, level, grid",
    "drawing_reference": "drawing ref, drawing no, drawing number, dwg ref, dwg no, drg no, drg ref "
    "| drawing, dwg, drg",
    "quantity": "qty, total qty, total quantity, no off, number off, total anchors, no required | count",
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
_CONTINUED = re.compile(r"(.+) \(continued \d+\)", re.IGNORECASE)


class Heading(NamedTuple):
    field: str
    unit: str = ""
    """As written, if it is."""
    is_weak: bool = False
    continues: bool = False
    """It holds more lines of the field's column, which outgrew a cell."""


def heading_of(field: Field, part: int = 1) -> str:
    """The heading that an export gives a column."""
    if part > 1:
        return f"{field.label} (continued {part})"
    return f"{field.label} ({field.unit})" if field.unit else field.label


def key_of(text: str) -> str:
    """Letters and digits of any script, without accents, and the star of a design action."""
    return re.sub(r"[^\w*]|_", "", unicodedata.normalize("NFKD", text.replace("α", "alpha").replace("∗", "*")).lower())


def _known_headings() -> dict[str, Heading]:
    known = {key_of(text): Heading(RESULT) for text in RESULT_HEADINGS}
    for name, field in COLUMN_FIELDS.items():
        strong, _, weak = _SPELLINGS.get(name, "").partition("|")
        known |= {key_of(text): Heading(name, is_weak=True) for text in weak.split(",")}
        known |= {key_of(text): Heading(name) for text in (name, field.label, *strong.split(","))}
    del known[""]
    return known


_KNOWN = _known_headings()


def bare_unit(text: str) -> str:
    return text.strip("()[] ")


def is_unit(text: str) -> bool:
    """One of ours, or one that must not be mistaken for ours."""
    return (
        len(text) < 20
        and not text.endswith("*")
        and (
            any(parsing.unit_factor(text, unit) for unit in parsing.UNITS) or bool(_OTHER_UNITS.fullmatch(key_of(text)))
        )
    )


def only_qualifies(text: str) -> bool:
    """Such as "ULS" or "per anchor", which need a heading to go with."""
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


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading | None:
    if len(text) > 120:
        return None
    if (more := _CONTINUED.fullmatch(text)) and (first := _named(more[1])) and first.field in LONG_FIELDS:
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
    if found and found.field in COLUMN_FIELDS:
        # "Anchors (n)" gives a symbol and not a unit, but "Loads (kN)" is not a plate's list of load cases.
        if COLUMN_FIELDS[found.field].unit or COLUMN_FIELDS[found.field].kind == "whole" or found.field == "size":
            return found._replace(unit=unit if COLUMN_FIELDS[found.field].unit else "")
        return None if found.field in PLATE_FIELDS else found
    # "Cracked (Y/N)" is plain enough, but "Tension (total)" is not a tension per anchor.
    remark = re.fullmatch(r"(.+?)\s*[(\[].*[)\]]", text, re.DOTALL)
    found = _named(remark[1]) if remark else None
    return found if found and found.field in ("cracked", "sustained", "hole", "finish", "steel", "quantity") else None


def _measures(name: str, unit: str) -> bool:
    return name in COLUMN_FIELDS and parsing.unit_factor(unit, COLUMN_FIELDS[name].unit) is not None


def _named(text: str) -> Heading | None:
    key = key_of(text)
    if key in _KNOWN:
        return _KNOWN[key]
    if text == "n":
        return Heading("anchors", is_weak=True)
    load = _LOAD_WORDS.sub("", key)
    for whole, fields in ((key.strip("*"), COLUMN_FIELDS), (load, ("tension", "shear"))):
        # A name alone, or with its symbol: "Edge distance e", "N* design tension".
        for cut in range(len(whole)):
            found = _KNOWN.get(whole[cut:])
            other = _KNOWN.get(whole[:cut]) if cut else found
            if found and other and found.field == other.field and found.field in fields:
                return Heading(found.field, is_weak=found.is_weak and other.is_weak)
    return None
