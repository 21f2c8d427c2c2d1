"""The way in for a file of support reactions."""

from calculator.files.joint_reactions import read_joint_reactions
from calculator.files.reaction_tables import column_meaning
from calculator.files.reactions import Reactions
from calculator.files.space_gass import is_space_gass, read_space_gass
from calculator.files.spreadsheets import as_grids, opened


def read_reactions(content: bytes) -> Reactions:
    """A SPACE GASS text file, or a table of joint reactions. One row that cannot be read refuses the whole file."""
    document = opened(content)
    if isinstance(document, str) and is_space_gass(document):
        return read_space_gass(document)
    return read_joint_reactions(as_grids(document, column_meaning))
