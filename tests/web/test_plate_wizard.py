from urllib.parse import urlencode

import pytest

from calculator.designing.editors.plate_starts import STARTS
from calculator.designing.wizard.design import Design
from calculator.engine.core.checking import to_flat
from calculator.engine.plate.scope import suits_plate
from catalogue.store import shipped_catalogue
from tests.plate_pages import LOADS, PLATE, Tab

pytestmark = pytest.mark.slow

CONCRETE = {"concrete_strength": "32", "cracked": "true"}


@pytest.fixture
def open_plate(signed_in, project):
    def opened(case, **typed):
        query = {"project": project.pk, "kind": "plate", "step": "all", **to_flat(case), **typed}
        return Tab(signed_in, f"/design/new/?{urlencode(query)}")

    return opened


def test_a_pattern_is_saved_as_its_coordinates(open_plate, project):
    tab = open_plate(PLATE | {"loads": LOADS["1"]})
    tab.press("Save to the register", pattern="3x2", pattern_x="0.11 m", pattern_y="275")
    entry = project.entries.get()
    assert entry.current.case["positions"] == [[x, y] for y in (-137.5, 137.5) for x in (-110, 0, 110)]
    assert entry.quantity == 6


def test_typed_coordinates_outlast_a_look_at_a_pattern(open_plate):
    tab = open_plate(PLATE).press("Recalculate", pattern="2x1", pattern_x="150")
    assert "with 2 numbered anchors" in tab.html
    assert "with 4 numbered anchors" in tab.press("Recalculate", pattern="").html


def test_a_pattern_can_be_edited_as_coordinates(open_plate):
    tab = open_plate(PLATE).press("Edit this pattern as coordinates", pattern="2x1", pattern_x="150")
    assert (tab.value("pattern"), tab.value("positions")) == ("", "-75, 0\n75, 0")


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        ({"pattern_x": "wide"}, "pattern_x", "Spacing along x"),
        ({"pattern_x": "-200"}, "pattern_x", "Spacing along x"),
        ({"pattern_x": "20"}, "pattern", "Anchor positions: anchors 1 and 2 are 20 mm apart"),
        ({"pattern": "9x9"}, "pattern", "Choose a pattern"),
    ],
)
def test_a_bad_pattern_never_falls_back_on_earlier_coordinates(open_plate, typed, field, message):
    tab = open_plate(PLATE | {"loads": LOADS["1"]}).press("Recalculate", **({"pattern": "2x1"} | typed))
    assert f'id="error_{field}">{message}' in tab.html
    assert "verdict-pass" not in tab.html


def test_new_coordinates_end_a_pattern(db):
    design = Design({"kind": "plate", "pattern": "1x1"}, shipped_catalogue()).changed({"positions": "10, 20"})
    assert design.case.positions == ((10, 20),)


@pytest.mark.parametrize("name", STARTS)
def test_a_starting_point_suits_every_product_and_says_that_it_is_an_example(db, name):
    for sheet in filter(suits_plate, shipped_catalogue().sheets.values()):
        anchor = {"product": sheet.slug, "size": "N16" if sheet.kind == "bar" else "M16"}
        design = Design({"kind": "plate", **anchor, **STARTS[name].with_static_loads()}, shipped_catalogue())
        assert design.verdict == "pending"
        report = design.changed({"concrete_strength": "32", "cracked": "false"}).report
        assert report["verdict"] == "pass", (sheet.slug, report["problems"])
        assert "named as examples" in report["cautions"][0]


def test_a_starting_point_asks_before_it_replaces_anything(open_plate):
    tab = open_plate({}).press("Column base", loads="Mine, 5, 0, 0, 0, 0, 0", size="M20")
    assert "Column base would replace what you have for: load cases." in tab.text
    assert tab.press("Keep mine").value("loads") == "Mine, 5, 0, 0, 0, 0, 0"
    tab.press("Column base").press("Replace with the example")
    assert (tab.value("plate_width"), tab.value("size")) == ("350", "M20")
    assert "Mine" not in tab.value("loads")


def test_one_untouched_starting_point_gives_way_to_another(open_plate):
    tab = open_plate({}).press("Column base").press("Wall bracket")
    assert (tab.value("plate_width"), tab.value("standoff_height")) == ("200", "")


def test_the_chosen_load_case_is_drawn_and_worked_but_the_verdict_is_of_all(open_plate):
    tab = open_plate(PLATE | {"loads": LOADS["7"]})
    assert "Under “0.9G+Wu, across”" in tab.text
    tab.press("1.35G").press("Step by step")
    assert "Under “1.35G”" in tab.text
    assert "Load case 1.35G" in tab.text
    assert "Fail" in tab.text
    assert "1 of 3 load cases fails" in tab.text
    assert "Under “Other”" in tab.press("Recalculate", loads="Other, 5, 0, 0, 0, 0, 0", **CONCRETE).text


def test_a_long_table_has_every_case_with_the_worst_first(open_plate):
    loads = "\n".join(f"Case {number}, {number}, 0, 0, 0, 0, 0" for number in range(1, 1001))
    table = open_plate(PLATE).press("Recalculate", loads=loads).html.partition('id="load-table"')[2]
    rows = table.partition("</table>")[0].split("<tr")[2:]
    assert len(rows) == 1000
    assert "Case 1000<" in rows[0]
    assert 'aria-label="fails governs">✕◆' in rows[0]
    assert "✕" not in rows[-1]


@pytest.mark.parametrize(("product", "reason"), [("reo502-sa", "ACI"), ("epcon-c6", "EN 1992-4")])
def test_other_products_are_refused_with_the_row_method_on_offer(open_plate, product, reason):
    tab = open_plate(PLATE | {"loads": LOADS["1"]}).press("Recalculate", product=product)
    assert "verdict-refused" in tab.html
    assert reason in tab.text.partition("cannot be checked under a base plate")[2][:80]
    tab.press("Use the row method")
    assert (tab.value("kind"), tab.value("product")) == ("row", product)
    assert tab.press("Base plate").value("plate_width") == "300"


@pytest.mark.parametrize(
    "typed",
    [
        {},
        {"plate_width": "300"},
        {"plate_width": "0", "plate_length": "wide", "edge_left": "0", "edge_right": "0", "depth": "0"},
        {"positions": "0, 0\n0, 0", "standoff_type": "gap", "member_thickness": "0"},
        {"positions": "90000, -90000", "plate_width": "1e-9", "standoff_height": "99999"},
    ],
)
def test_a_partly_typed_plate_is_drawn(open_plate, typed):
    html = open_plate({}, **typed).html
    assert html.count('<svg class="drawing"') == 4
    assert "verdict-pass" not in html


def test_a_load_case_name_stays_text(open_plate):
    name = "<img src=x> {{ 7|add:7 }} 'a' & b"
    html = open_plate(PLATE | {"loads": [{"name": name, "N": 5}, {"name": "b"}]}, shown_load=name).html
    assert "<img src=x>" not in html
    assert "Under “&lt;img src=x&gt; {{ 7|add:7 }}" in html
