"""A table whose columns the user has to name."""

import pytest

from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_columns import UnknownColumnsError, typed_map
from calculator.files.reaction_files import reaction_grids, read_reactions
from calculator.files.reaction_units import MissingUnitsError
from calculator.files.reactions import MissingSignError

PLANE = b"TABLE: Joint Reactions\nJoint,OutputCase,F1,F3,M2\nText,Text,N,N,N-m\n1,W,-2000,-8000,500\n"
NO_MOMENTS = ("FX=0", "FY=0", "MX=0", "MY=0", "MZ=0")


def mapped(content, *typed):
    return read_reactions(content, typed_map(reaction_grids(content), typed))


def test_a_plane_frame_is_read_once_the_missing_loads_are_said_to_be_nil():
    with pytest.raises(UnknownColumnsError, match="no column for FY, MX, MZ"):
        read_reactions(PLANE)
    with pytest.raises(UnknownColumnsError, match="No column is chosen for MZ"):
        mapped(PLANE, "FY=0", "MX=0")
    reactions = mapped(PLANE, "FY=0", "MX=0", "MZ=0")
    with pytest.raises(MissingSignError):
        reactions.loads(up="z")
    loads = reactions.loads(up="z", acting_on="structure")
    assert loads.by_support == {"1": [{"name": "W", "N": 8, "Vx": 2, "Vy": 0, "Mx": 0, "My": -0.5, "T": 0}]}
    assert "no FY, MX, MZ: taken as 0" in " ".join(loads.warnings)


def test_a_table_with_no_headings_loses_no_row_and_names_its_spare_column():
    reactions = mapped(b"A,5,-7\nB,6,-9\n", "FZ=C", "support=A", *NO_MOMENTS)
    loads = reactions.loads(up="z", acting_on="structure", force_unit="kN")
    assert [(load["name"], load["N"]) for (load,) in loads.by_support.values()] == [("Row 1", 7), ("Row 2", 9)]
    assert "not used: B" in " ".join(loads.warnings)


@pytest.mark.parametrize("heading", ["Axial N", "Axial (tension +)"])
def test_a_symbol_or_a_remark_in_a_heading_is_not_a_unit(heading):
    with pytest.raises(MissingUnitsError):
        mapped(f"Pad,Case,{heading}\n1,W,5\n".encode(), "FZ=C", *NO_MOMENTS).loads(up="z", acting_on="support")


@pytest.mark.parametrize(
    ("content", "typed", "cause"),
    [
        (b"Pad,Case,R (kN/m)\n1,W,5\n", ["FZ=C"], "not a known unit of force"),
        (b"Pad,Case,R (kNm)\n1,W,5\n", ["FZ=C"], "not a known unit of force"),
        (b"Pad,Case,R kN\n1,W,5\n", ["FZ=C", "case=C"], "Column C cannot be both"),
        (b"1,W,5\n1,G,6\n", ["FZ=C", "header=1"], "holds numbers, not headings"),
        (b"Pad,R,R\n1,4,5\n", ["FZ=R"], "More than one column"),
        (b"Pad,Case,R kN\n1,W,5\n", ["FZ=0"], "Say which columns"),
        (b"Pad,Case,R kN\n1,W,5\n", ["FZ=C", "sheet=Pads"], "no sheet “Pads”"),
    ],
)
def test_a_map_that_does_not_fit_is_refused(content, typed, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        mapped(content, *typed, *NO_MOMENTS).loads(up="z", acting_on="support", force_unit="kN")
