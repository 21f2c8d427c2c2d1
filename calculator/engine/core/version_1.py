"""What the reports of release 0.1.0 have in common, whatever their kind. Each kind's ``upgrade`` starts here."""

from calculator.engine.core.fields import BY_SHEET, BY_STANDARD
from calculator.engine.core.lines import Json
from calculator.engine.core.report import METHOD_WORDS, NO_ASSESSMENT, Basis, Notes

_TORQUE = "Tighten to"
_EARTHQUAKE = {
    "epcon-c6-plus-seismic": "Designed for earthquake, category C1, not relying on filled holes.",
    "reo502-sa": "Designed for earthquake, category C1 (on ACI 318 data).",
}
_EN = ("AS 5216", "EN 1992-4")
# What the data sheets of that release name. A later edition of one may name others, so the catalogue is not asked.
_ASSESSMENTS_AND_STANDARDS = {
    "chemset-101-plus-rebar": ("ETA to EAD 330499, option 7 (the sheet gives no number)", ()),
    "chemset-801-xtrem-rebar": ("ETA-18/0045, option 1", _EN),
    "epcon-c6-plus-rebar": ("ETA-18/0675, option 1", _EN),
    "epcon-c6-plus-seismic": (
        "ETA-18/0675, option 1",
        ("AS 1170.4", "EN 1992-4", "NZS 3101 (A3), section 17, seismic C1"),
    ),
    "epcon-c8-xtrem-rebar": ("ETA-10/0309, option 1", _EN),
    "reo502-plus-rebar": ("ETA-18/0675, option 1", _EN),
    "reo502-rebar": (
        NO_ASSESSMENT,
        ("AS 3600-2001, for its development lengths", "NZS 3101:Part 1:2006, for further factors and limits"),
    ),
    "reo502-sa": (
        "ICC-ES ESR-3614, seismic category 1; ETA-14/0174, option 1, seismic category 1",
        ("ACI 318, Appendix C, for the load combinations behind its φ",),
    ),
    "reo502-xtrem": ("ETA-25/0648, option 1", _EN),
}


def with_common_keys(stored: Json) -> Json:
    sentences = stored["drawing_note"]
    added: Json = {"warnings": [], "unused": {}, "corrections": [], "notes": _named(sentences) if sentences else None}
    return added | _product_keys(stored) | stored


def _product_keys(stored: Json) -> Json:
    """That release had one maker's products, and only a row with one of two was checked for earthquake."""
    earthquake = _EARTHQUAKE.get(stored["product"])
    return {
        "maker": "Ramset" if stored["product"] else "",
        "firm_product": None,
        "product_values": [],
        "earthquake": earthquake if earthquake and stored["fixing"] else "Not designed for earthquake.",
        "seismic_category": "C1" if earthquake else "none",
        "basis": _basis(stored) if stored["document"] else None,
    }


def _basis(stored: Json) -> Basis:
    """That release checked a plate by the standard, and a row by its data sheet."""
    assessment, standards = _ASSESSMENTS_AND_STANDARDS.get(stored["product"], (NO_ASSESSMENT, ()))
    method = BY_STANDARD if "applied_loads" in stored else BY_SHEET
    return Basis(assessment=assessment, standards=list(standards), method=METHOD_WORDS[method])


def _named(sentences: list[str]) -> Notes:
    """That release always wrote them in this order."""
    specification, holes, layout, member, concrete, *conditions, substitution = sentences
    torque = conditions.pop() if conditions and conditions[-1].startswith(_TORQUE) else ""
    return Notes(
        specification=specification,
        holes=holes,
        layout=layout,
        member=member,
        concrete=concrete,
        conditions=conditions,
        torque=torque,
        substitution=substitution,
    )
