"""The section, edges from the nearest anchor, where loads act, and growing the plate, all without JavaScript."""

from urllib.parse import urlencode

import pytest

from calculator.designing.editors.sections import SECTIONS
from calculator.designing.wizard.design import Design
from calculator.engine import Load, LoadSource, loads_from, read_case, to_flat
from calculator.register.services.entries import save_entry
from catalogue.store import shipped_catalogue
from tests.plate_pages import Tab

pytestmark = pytest.mark.slow

ANCHOR = {"product": "reo502-xtrem", "size": "M16", "depth": "150", "concrete_strength": "32", "cracked": "true"}
LAYOUT = {
    "plate_width": "300",
    "plate_length": "300",
    "plate_thickness": "25",
    "pattern": "2x2",
    "pattern_x": "200",
    "pattern_y": "220",
    "member_thickness": "400",
    "loads": "Wind, 10, 2, 4, 1, 0, 0",
}
SHS = {"section": "100 × 100 SHS"}
OFF_CENTRE = {"column_x": "10", "column_y": "-20"}
# By hand: Mx + N y = 1 − 0.2, My − N x = −0.1, and T + x Vy − y Vx = 0.04 + 0.04.
AT_ORIGIN = {"name": "Wind", "N": 10, "Vx": 2, "Vy": 4, "Mx": 0.8, "My": -0.1, "T": 0.08}


@pytest.fixture
def new(signed_in, project):
    tab = Tab(signed_in, f"/design/new/?project={project.pk}&step=all").press("Base plate")
    return tab.press("Recalculate", **ANCHOR, **LAYOUT)


@pytest.fixture
def saved(project):
    def save(tab, **typed):
        tab.press("Save to the register", **typed)
        return project.entries.get().current.case

    return save


def design_of(**typed):
    section = {"column_shape": "box", "column_width": "100", "column_length": "100"}
    return Design({"kind": "plate", **ANCHOR, **LAYOUT, **section, **typed}, shipped_catalogue())


def test_a_new_plate_has_no_verdict_until_its_section_is_chosen_or_left_out(new, saved):
    assert "Not checked yet" in new.text
    assert "or take the plate as rigid" in new.text
    assert "verdict-pass" in new.press("Recalculate", section="rigid").html
    assert "column" not in saved(new)


def test_a_plate_saved_with_the_question_open_is_not_passed_and_asks_again(new, signed_in, project):
    new.press("Save to the register")
    entry = project.entries.get()
    assert entry.current.report["verdict"] == "refused"
    assert Tab(signed_in, f"/entries/{entry.pk}/edit/").value("section") == "choose"


def test_the_form_of_the_first_release_is_checked_without_a_section(signed_in):
    posted = {"kind": "plate", "step": "1", **ANCHOR, **LAYOUT, "edge_left": "400"}
    assert "verdict-pass" in signed_in.post("/design/live/", posted).content.decode()


def test_an_entry_without_a_section_opens_as_rigid_with_its_edges_as_they_were(signed_in, designer, project):
    case = design_of(section="rigid", edge_left="400").case
    entry = save_entry(user=designer, project=project, case=case)
    tab = Tab(signed_in, f"/entries/{entry.pk}/edit/")
    assert (tab.value("section"), tab.value("edge_left")) == ("rigid", "400")
    assert "verdict-pass" in tab.html


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("200UB25.4", ("i", 133, 203)),
        ("100UC14.8", ("i", 99, 97)),
        ("150 × 50 RHS", ("box", 50, 150)),
        ("114.3 CHS", ("round", 114.3, None)),
        ("75 × 12 flat", ("box", 12, 75)),
    ],
)
def test_a_name_fills_in_the_catalogues_dimensions(new, saved, name, expected):
    column = saved(new.press("Recalculate", **SHS), section=name)["column"]
    assert (column["shape"], column["width"], column.get("length")) == expected


def test_every_named_section_can_be_read():
    for name, shape, width, length in SECTIONS.values():
        assert not read_case({"column": {"shape": shape, "width": width, "length": length}}).problems, name


def test_a_changed_dimension_is_kept_and_ends_the_name(new):
    new.press("Recalculate", **SHS).press("Recalculate", column_width="90").press("Recalculate")
    assert (new.value("section"), new.value("column_width")) == ("custom", "90")
    new.press("Recalculate", section="200UB25.4", column_length="210")
    assert (new.value("column_width"), new.value("column_length")) == ("133", "210")


def test_a_turned_beam_keeps_its_name(new):
    new.press("Turn it 90°", section="200UB25.4")
    shown = [new.value(name) for name in ("section", "column_shape", "column_width", "column_length")]
    assert shown == ["200UB25.4", "h", "203", "133"]


def test_a_section_outlasts_a_look_at_the_rigid_plate(new):
    new.press("Recalculate", **SHS, column_weld="6").press("Recalculate", section="rigid")
    assert "kept, but not used" in new.text
    assert new.press("Recalculate", section="custom").value("column_weld") == "6"


def test_edges_are_typed_from_the_nearest_anchor_and_saved_from_the_centre(new, saved):
    case = saved(new, **SHS, anchor_to_left="0.15 m", anchor_to_top="120")
    assert case["edges"] == {"left": 250, "top": 230}


def test_measuring_the_other_way_moves_no_edge(new):
    new.press("The plate's centre", pattern="", positions="-100, 0\n60, 0", anchor_to_left="150", anchor_to_right="150")
    assert [new.value(name) for name in ("edge_left", "edge_right", "anchor_to_left")] == ["250", "210", ""]
    new.press("The nearest anchor")
    assert [new.value(name) for name in ("anchor_to_left", "anchor_to_right", "edge_left")] == ["150", "150", ""]


@pytest.mark.parametrize("text", ["near", "-5", "20"])
def test_a_bad_edge_is_refused_beside_its_input(new, text):
    new.press("Recalculate", **SHS, anchor_to_left="200", anchor_to_top=text)
    assert 'id="error_anchor_to_top">Edges: ' in new.html
    assert "verdict-pass" not in new.html


def test_edges_wait_for_the_anchors_that_they_are_measured_from(new):
    new.press("The plate's centre", section="rigid", pattern="", pattern_x="", pattern_y="", anchor_to_left="100")
    assert "Not checked yet" in new.text
    assert (new.value("anchor_to_left"), new.value("edge_left")) == ("100", "")


def test_advice_is_applied_in_the_terms_that_are_typed(db):
    design = design_of(edges_from="anchor", anchor_to_left="150", anchor_to_top="120")
    wider = design.changed({"positions": "-120, -110\n120, 110", "edge_top": "300"})
    assert wider.case.as_json()["edges"] == {"left": 250, "top": 300}
    assert (wider.typed["anchor_to_left"], wider.typed["anchor_to_top"]) == ("130", "190")


def test_loads_of_a_new_design_act_on_its_section_and_reopen_as_typed(new, saved, signed_in, project):
    new.press("Recalculate", **SHS, **OFF_CENTRE, anchor_to_left="150")
    assert "Mx 1, My 0, T 0 at the section's centre, and Mx 0.8, My −0.1, T 0.08 at the plate's" in new.text
    assert saved(new)["loads"] == [AT_ORIGIN]
    again = Tab(signed_in, f"/entries/{project.entries.get().pk}/edit/")
    shown = [again.value(name) for name in ("loads", "loads_at", "anchor_to_left")]
    assert shown == [LAYOUT["loads"], "section", "150"]


def test_loads_at_the_plates_centre_are_flagged_when_the_section_is_elsewhere(new, saved):
    new.press("Recalculate", **SHS, **OFF_CENTRE, loads_at="")
    assert "The loads act at the plate's centre, not on the section." in new.text
    assert saved(new)["loads"][0]["Mx"] == 1


def test_taking_the_plate_as_rigid_does_not_move_the_loads(new, saved):
    new.press("Recalculate", **SHS, **OFF_CENTRE).press("Import support reactions", section="rigid")
    assert "Give the section first" in new.text
    assert saved(new)["loads"] == [AT_ORIGIN]


@pytest.mark.parametrize("typed", [{"loads_at": "post"}, {"loads_at": "section", "section": "rigid", "column_x": "?"}])
def test_loads_with_no_known_point_are_refused(db, typed):
    assert design_of(**typed).verdict == "refused"


def test_loads_from_a_case_are_not_converted_twice(db):
    design = design_of(**OFF_CENTRE, loads_at="section", loads="Old, 1, 0, 0, 0, 0, 0")
    taken = design.changed(to_flat({"loads": [AT_ORIGIN]}))
    assert taken.typed["loads"] == LAYOUT["loads"]
    assert taken.case.loads[0].as_json() == AT_ORIGIN


def test_imported_loads_keep_their_source_when_the_section_moves(db):
    read = Load("Wind", N=10, Vx=2, Vy=4, Mx=1)
    source = LoadSource("a.txt", "", "y", "kN", "kNm", ("An envelope.",), (read.fingerprint,))
    case = design_of(
        **OFF_CENTRE, loads_at="section", **to_flat({"plate": None, "load_sources": [source.as_json()]})
    ).case
    assert [load.as_json() for load in loads_from(case.load_sources[0], case)] == [AT_ORIGIN]


def test_growing_one_side_leaves_the_rest_where_it_was(new, saved):
    new.press("Right", **SHS, grow_by="40", anchor_to_left="150", edge_right="400")
    assert new.value("loads") == LAYOUT["loads"]
    case = saved(new)
    assert case["plate"]["width"] == 340
    assert case["positions"] == [[x, y] for y in (-110, 110) for x in (-120, 80)]
    assert (case["edges"], case["column"]["x"]) == ({"left": 270, "right": 380}, -20)
    # The loads act 20 mm left of the new centre.
    assert [case["loads"][0][key] for key in ("Mx", "My", "T")] == [1, 0.2, -0.08]


@pytest.mark.parametrize("side", ["Left", "Right", "Bottom", "Top"])
@pytest.mark.parametrize("typed", [{"section": "rigid"}, SHS | OFF_CENTRE | {"loads_at": ""}])
def test_growing_changes_no_force_on_anchors_that_are_all_in_tension(new, side, typed):
    def forces():
        names = (*design_of().editor.fields, "kind")
        design = Design({name: new.value(name) for name in names} | {"section": "rigid"}, shipped_catalogue())
        return [value for anchor in design.report["loads"][0]["anchor_forces"] for value in anchor.values()]

    new.press("Recalculate", **typed, loads="Uplift, 40, 3, 2, 0.5, 0.4, 0.3")
    before = forces()
    new.press(side, grow_by="30")
    assert "330" in (new.value("plate_width"), new.value("plate_length"))
    assert forces() == pytest.approx(before)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"grow_by": ""}, "Say by how much"),
        ({"grow_by": "lots"}, "The amount"),
        ({"grow_by": "-300"}, "only 300 mm"),
        ({"loads": "Wind, 10"}, "load cases"),
        ({"edge_left": "near"}, "left edge"),
        ({"pattern_x": ""}, "anchor positions"),
    ],
)
def test_a_plate_that_cannot_be_converted_whole_is_not_grown(new, typed, cause):
    new.press("Left", **typed)
    assert cause in new.text.partition("The plate was not changed.")[2][:90]
    assert new.value("plate_width") == "300"


def test_select_keeps_the_way_that_edges_and_loads_were_typed(signed_in):
    typed = design_of(**OFF_CENTRE, edges_from="anchor", anchor_to_left="150", loads_at="section").typed
    tab = Tab(signed_in, f"/select/?{urlencode(typed)}")
    assert 'id="field_edge_left" class="field d-none"' in " ".join(tab.html.split())
    assert (tab.value("anchor_to_left"), tab.value("loads_at")) == ("150", "section")


def test_select_shows_the_dimensions_of_a_name_chosen_without_javascript(signed_in):
    tab = Tab(signed_in, "/select/?kind=plate")
    assert "or take the plate as rigid" in tab.text
    tab.press("Find anchors", section="200UB25.4")
    assert (tab.value("section"), tab.value("column_width")) == ("200UB25.4", "133")


def test_an_edge_changed_for_another_kind_reaches_its_case(db):
    design = design_of(edges_from="anchor").changed({"kind": "barrier"}).changed({"edge_bottom": "300"})
    assert design.case.as_json()["edges"] == {"bottom": 300}
