"""What a table of reactions shows of the program that wrote it, and so of its vertical axis and its signs."""

import re

from calculator.engine import quoted
from calculator.files.grid import text_of
from calculator.files.headings import key_of
from calculator.files.reaction_axes import ON_STRUCTURE, ON_SUPPORT
from calculator.files.reaction_headings import NODE_AND_CASE
from calculator.files.reaction_tables import ReactionTable
from calculator.files.reactions import AXES, Sense, Vertical

RFEM = "RFEM or RSTAB"
CSI = ("ETABS", "SAP2000")
_STAAD_BAND = ["horizontal", "vertical", "horizontal", "moment"]
_Z_UP = (*CSI, "midas", "Robot")
_ON_THE_SUPPORT = re.compile(
    r"support forces|(foundation|footing|base ?plate|anchor) (loads|forces|actions)"
    r"|(loads?|forces?|actions?) (acting )?(on|to|onto) (the )?(support|foundation|footing|plate|base)",
    re.IGNORECASE,
)


def program_of(table: ReactionTable) -> str:
    """Only by a title or a layout that is the program's own. Any program may write Node, Case and FX."""
    if table.column_map:
        return ""
    headings = {key_of(text_of(cell)) for cell in table.header.cells}
    is_titled = re.search(r"joint (design )?reactions", table.title, re.IGNORECASE) is not None
    band = [key_of(text_of(cell)) for cell in table.band.filled()] if table.band else []
    if _has_p_headings(table):
        return RFEM if any(words.startswith("supportforces") for words in band) else ""
    if "vertical" in band:
        return "STAAD" if band == _STAAD_BAND and "node" in headings else ""
    if "story" in headings and (is_titled or headings & {"point", "jointlabel", "uniquename", "outputcase"}):
        return "ETABS"
    if "uniquename" in headings and (is_titled or headings & {"outputcase", "loadcasecombo"}):
        return "ETABS"
    if "joint" in headings and (is_titled or "outputcase" in headings):
        return "SAP2000"
    if table.has_summation and {"node", "load"} <= headings:
        return "midas"
    if NODE_AND_CASE in table.columns and re.match(r"\d+/ \S", table.text(table.lines[0], NODE_AND_CASE)):
        return "Robot"
    return ""


def vertical_of(table: ReactionTable, program: str) -> Vertical:
    if program in _Z_UP:
        return Vertical("z", f"{program} has Z up.")
    if program == RFEM:
        return Vertical("", f"In {RFEM}, Z may point up or down, and the file does not show which.")
    band = table.band
    if band and not table.column_map and not _has_p_headings(table):
        marked = [axis for axis in AXES[:3] if key_of(text_of(band.at(table.columns[axis]))) == "vertical"]
        # Columns that have been moved may have left the row above them behind.
        is_in_order = table.columns["FX"] + 2 == table.columns["FY"] + 1 == table.columns["FZ"]
        if is_in_order and marked in (["FY"], ["FZ"]):
            axis = marked[0][1]
            return Vertical(axis.lower(), f"The file has “Vertical” over {marked[0]}, so {axis} is up.")
    return Vertical("", "The file does not show which axis is up.")


def sense_of(table: ReactionTable, program: str) -> Sense:
    if program == RFEM:
        return Sense(ON_SUPPORT, f"{RFEM} lists the forces on the support.")
    if program:
        return Sense.of_reactions(program)
    unknown = "The file does not show whether its values act on the structure or on the support."
    if said := _ON_THE_SUPPORT.search(table.words_above):
        return Sense("", f"The file says {quoted(said[0])}, which may be the opposite of a reaction's sign.")
    if table.column_map or _has_p_headings(table):
        return Sense("", unknown)
    return Sense(ON_STRUCTURE, "The file does not show which program wrote it.", is_assumed=True)


def _has_p_headings(table: ReactionTable) -> bool:
    return any(text_of(table.header.at(table.columns[axis])).upper().startswith("P") for axis in AXES[:3])
