import pytest

from calculator.engine import read_case, typed_loads
from calculator.errors import RefusedError
from calculator.exchange.services.plates import with_reactions
from calculator.exchange.services.reactions import taken_loads
from calculator.files.reaction_files import read_reactions
from tests.plate_pages import PLATE

FILE = b"Node,Case,FX (kN),FY (kN),FZ (kN),MX (kNm),MY (kNm),MZ (kNm)\n1,Wind,-2,-3,-10,-1,0,0\n"
COLUMN = {"shape": "box", "width": 50, "length": 50, "x": 20, "y": -40}


def test_reactions_act_at_an_off_centre_section():
    """Mx = 1 + 10 × −0.04; My = −10 × 0.02; T = 0.02 × 3 + 0.04 × 2."""
    plate = read_case(PLATE | {"column": COLUMN})
    loads = read_reactions(FILE).loads(up="z")
    checked = with_reactions(plate, loads, support="1", file_name="f.csv")
    taken = plate.changed(**taken_loads(plate, loads, supports=["1"], file_name="f.csv", keep_own=False))
    for case in (checked, taken):
        assert case.loads[0][1:7] == pytest.approx((10, 2, 3, 0.6, -0.2, 0.14))
        assert typed_loads(case) == []


def test_they_are_not_taken_while_an_off_centre_section_cannot_be_read():
    plate = read_case(PLATE | {"column": COLUMN | {"width": "wide"}})
    with pytest.raises(RefusedError, match="complete the section"):
        taken_loads(plate, read_reactions(FILE).loads(up="z"), supports=["1"], file_name="f.csv", keep_own=False)
