"""What the reports of release 0.1.0 have in common, whatever their kind. Each kind's ``upgrade`` starts here."""

from calculator.engine.core.lines import Json
from calculator.engine.core.report import Notes

_TORQUE = "Tighten to"


def with_common_keys(stored: Json) -> Json:
    sentences = stored["drawing_note"]
    added: Json = {"warnings": [], "unused": {}, "corrections": [], "notes": _named(sentences) if sentences else None}
    return added | stored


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
