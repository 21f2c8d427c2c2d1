"""What the reports of release 0.1.0 have in common, whatever their kind. Each kind's ``upgrade`` starts here."""

from calculator.engine.core.lines import Json
from calculator.engine.core.report import Notes

_TORQUE = "Tighten to"
_EARTHQUAKE = {
    "epcon-c6-plus-seismic": "Designed for earthquake, category C1, not relying on filled holes.",
    "reo502-sa": "Designed for earthquake, category C1 (on ACI 318 data).",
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
    }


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
