"""The way in for a file of support reactions."""

from calculator.files.grid import Grid
from calculator.files.joint_reactions import read_joint_reactions
from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_columns import ColumnMap
from calculator.files.reaction_headings import column_meaning
from calculator.files.reactions import Reactions
from calculator.files.sap2000_text import sap2000_grid
from calculator.files.space_gass import is_space_gass, read_space_gass
from calculator.files.spreadsheets import as_grids, opened
from calculator.files.staad_output import is_staad_output, read_staad_output


def read_reactions(content: bytes, column_map: ColumnMap | None = None) -> Reactions:
    """A program's text file, or a table of joint reactions. One row that cannot be read refuses the whole file."""
    document = opened(content)
    if isinstance(document, str) and is_space_gass(document):
        return read_space_gass(document)
    if isinstance(document, str) and is_staad_output(document):
        return read_staad_output(document)
    return read_joint_reactions(_grids(document), column_map)


def reaction_grids(content: bytes) -> list[Grid]:
    """The cells that a ``ColumnMap`` is about."""
    document = opened(content)
    if isinstance(document, str) and (is_space_gass(document) or is_staad_output(document)):
        raise UnreadableFileError("The file is a program's own output, so it has no columns to choose.")
    return _grids(document)


def _grids(document: str | list[Grid]) -> list[Grid]:
    if isinstance(document, str) and (grid := sap2000_grid(document)):
        return [grid]
    return as_grids(document, column_meaning)
