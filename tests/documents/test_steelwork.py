import csv
import io

import pytest
from openpyxl import load_workbook

from calculator.documents.services.steelwork import clearance_hole, weld_length
from calculator.engine import Column
from tests.plate_pages import PLATE
from tests.records import add

BASE = PLATE | {
    "plate": {"width": 400, "length": 300, "thickness": 20, "yield": 350},
    "positions": [[-150, -100], [150, -100], [-150, 100], [150, 100]],
    "loads": [{"name": "Wind", "N": 10}],
}
WELDED = BASE | {"column": {"shape": "box", "width": 150, "length": 100, "weld": 6, "weld_category": "SP"}}


@pytest.fixture
def documents(signed_in, designer, project):
    add(designer, project, WELDED | {"mark": "BP1"}, quantity=12)
    add(designer, project, WELDED | {"mark": "BP2"}, quantity=5)
    add(designer, project, BASE | {"mark": "BP3", "plate": {"width": 400, "length": 300, "thickness": 10}})
    return lambda name: signed_in.get(f"/projects/{project.pk}/documents/{name}").getvalue()


def test_the_bill_counts_plates_with_their_mass_and_welds_by_length(documents):
    """0.4 × 0.3 × 0.02 × 7850 = 18.84 kg. 3 + 2 plates, each with 2 × (150 + 100) mm of weld."""
    rows = [
        row for row in csv.reader(io.StringIO(documents("materials.csv").decode())) if row[0] in ("Plates", "Welds")
    ]
    rigid = "9.42 kg each, 9.4 kg in all. Taken as rigid: the plate and its weld were not designed."
    assert [(row[2], row[3], row[5], row[6]) for row in rows] == [
        ("400 × 300 × 10 mm plate, holes 4 × Ø22", "1", rigid, "BP3"),
        ("400 × 300 × 20 mm plate, Grade 350, holes 4 × Ø22", "5", "18.84 kg each, 94.2 kg in all.", "BP1, BP2"),
        ("6 mm SP fillet weld (mm)", "2500", "", "BP1, BP2"),
    ]
    assert "94.2 kg in all" in documents("materials/").decode()


def test_the_schedule_gives_each_plate_after_its_earlier_columns(documents):
    header, first, _, third, *_ = load_workbook(io.BytesIO(documents("schedule.xlsx"))).active.values
    assert header[14:16] == ("Drawing note", "Plates")
    section = "150 × 100 mm box or flat section"
    assert first[15:21] == (3, "400 × 300 × 20", "Grade 350", "4 × Ø22", section, "6 mm SP fillet all round")
    assert "not designed" in third[20]
    assert "400 × 300 × 20 PL GR 350, 4-Ø22 HOLES (3 OFF)" in documents("schedule/").decode()


@pytest.mark.parametrize(
    ("column", "length"), [(Column("round", 100), 314.16), (Column("i", 100, 200), 800), (Column("h", 100, 200), 1000)]
)
def test_weld_length(column, length):
    assert weld_length(column) == pytest.approx(length, abs=0.01)


def test_holes_are_those_of_table_6_1():
    assert [clearance_hole(d) for d in (8, 10, 12, 16, 20, 24, 27, 30)] == [9, 12, 14, 18, 22, 26, 30, 33]
