"""What a heading in a table of reactions means, and the unit that it states."""

import re
import unicodedata

from calculator.files.headings import bare_unit, key_of
from calculator.files.reaction_units import force_factor, metric_reading, moment_factor
from calculator.files.reactions import AXES

NODE_AND_CASE = "node/case"
"""One column for both, as in Robot."""

_HEADINGS = {
    **{axis.lower(): axis for axis in AXES},
    **dict(zip(("f1", "f2", "f3", "m1", "m2", "m3"), AXES, strict=True)),
    **dict(zip(("px", "py", "pz"), AXES, strict=False)),
    **dict.fromkeys(("uniquename", "joint"), "support"),
    **dict.fromkeys(("label", "jointlabel", "point", "node", "nodeno", "nodenumber", "jointno", "support"), "label"),
    **dict.fromkeys(("outputcase", "loadcasecombo", "loadcase", "case", "load", "combo", "lc", "lcco"), "case"),
    **dict.fromkeys(("nodecase", "nodecasemode", "nodecasecomponent"), NODE_AND_CASE),
    **dict.fromkeys(("stepnumber", "stepnum"), "step"),
    **{"story": "story", "casetype": "type", "steptype": "step type", "steplabel": "step label"},
}
_COMPONENT = re.compile(r"([FMP][ _-]?[XYZ123]['’′]?)[\s_]*([\s_(\[].*)", re.IGNORECASE | re.DOTALL)
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_UNIT_WORD = re.compile(r"(?<![a-z])(kn|mn|dan|kips?|lb[fs]?|kgf?|ton)|\bn ?/", re.IGNORECASE)


def column_meaning(heading: str) -> str:
    found = _COMPONENT.fullmatch(plain_heading(heading))
    return _HEADINGS.get(key_of(found[1] if found else heading[:100]), "")


def plain_heading(heading: str) -> str:
    """With ordinary brackets and spaces."""
    return " ".join(unicodedata.normalize("NFKC", heading[:100]).split())


def unit_in(heading: str) -> str:
    """Whatever follows a name such as FX. In any other heading, only what looks like a unit."""
    heading = plain_heading(heading)
    if found := _COMPONENT.fullmatch(heading):
        return bare_unit(found[2].strip().strip("_"))
    for inside in _BRACKETED.findall(heading):
        if is_reaction_unit(inside) or _UNIT_WORD.search(inside):
            return str(inside).strip()
    # Without brackets, the N of “Axial N” and the T of “Torsion T” are symbols.
    word = _UNIT_WORD.search(heading)
    return heading[word.start() :].strip() if word and word[0].lower() != "ton" else ""


def is_reaction_unit(text: str) -> bool:
    return bool(force_factor(text) or moment_factor(text) or metric_reading(text))
