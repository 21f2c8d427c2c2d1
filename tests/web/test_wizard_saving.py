"""Saving from the wizard where something could be replaced: a colleague's changes, or the entry saved before."""

import pytest

from calculator.designing.wizard.design import typed_from_case
from calculator.models import Draft, Entry, Project
from tests.records import PLATE, add, fresh
from tests.web.test_wizard import opened
from tests.web.wizard_client import Tab

pytestmark = pytest.mark.slow


@pytest.fixture
def entry(designer, project, passing_case):
    return add(designer, project, passing_case, quantity=8)


def editing(client, entry):
    return Tab(client, f"/entries/{entry.pk}/edit/?step=all")


def save_as(user, entry, changes, **details):
    entry = fresh(entry)
    details = {"quantity": entry.quantity} | details
    add(user, entry.project, entry.current.case | changes, entry=entry, version=entry.version, **details)


def stored(entry, *names):
    return [fresh(entry).current.case.get(name) for name in names]


def test_merging_keeps_what_only_the_colleague_changed(signed_in, entry, checker):
    tab = editing(signed_in, entry)
    save_as(checker, entry, {"shear": 2}, quantity=80)
    tab.press("save", tension="30", shear="10.0 kN")
    assert "Quantity 8 80" in tab.text
    assert "Shear per anchor 10 kN 2 kN" in tab.text
    assert "You both changed" not in tab.text
    tab.press("save_over")
    assert (fresh(entry).quantity, stored(entry, "tension", "shear")) == (80, [30, 2])


@pytest.mark.parametrize(("choice", "kept"), [("mine", 30), ("theirs", 25)])
def test_a_clash_shows_both_values_and_saves_the_chosen(signed_in, entry, checker, choice, kept):
    tab = editing(signed_in, entry)
    save_as(checker, entry, {"tension": 25})
    tab.press("save", tension="30")
    assert "mine: 30 kN Tension per anchor, theirs: 25 kN" in tab.text
    tab.press("save_over", keep_tension=choice)
    assert stored(entry, "tension") == [kept]


def test_two_changes_that_pass_apart_are_said_to_fail_together(signed_in, entry, checker):
    """45/53.9 + 10/33.1 = 1.14 and 20/53.9 + 25/33.1 = 1.13, but 45/53.9 + 25/33.1 = 1.59 is over 1.2."""
    tab = editing(signed_in, entry)
    save_as(checker, entry, {"shear": 25})
    assert "Merged: ✕ Fail" in tab.press("save", tension="45").text
    assert "With the changes merged, it fails." in tab.press("save_over").text


def test_product_size_and_steel_come_from_one_person(signed_in, entry, checker):
    tab = editing(signed_in, entry)
    save_as(checker, entry, {"product": "reo502-plus-rebar", "size": "N16"})
    tab.press("save", steel="316").press("save_over", keep_product="theirs")
    assert stored(entry, "product", "size", "steel") == ["reo502-plus-rebar", "N16", None]


def test_a_pattern_is_compared_as_its_positions_and_gives_way_to_theirs(signed_in, designer, checker, project):
    entry = add(designer, project, PLATE)
    tab = editing(signed_in, entry)
    save_as(checker, entry, {"positions": [[-100, 0], [100, 0]]})
    tab.press("save", pattern="2x2", pattern_x="250", pattern_y="250", depth="210")
    assert "You both changed" not in tab.text
    tab.press("save_over")
    assert stored(entry, "positions", "depth") == [[[-100, 0], [100, 0]], 210]


def test_a_change_of_kind_clashes_with_a_change_of_load(signed_in, designer, checker, entry):
    tab = editing(signed_in, entry)
    add(checker, entry.project, PLATE | {"mark": "A1"}, entry=entry, version=entry.version)
    assert "Kind of fixing, layout and loads, theirs: Base plate" in tab.press("save", tension="30").text
    tab.press("save_over", keep_kind="theirs")
    assert fresh(entry).current.case == PLATE | {"mark": "A1"}


def test_a_difference_that_was_not_on_the_page_stops_the_merge(signed_in, entry, checker):
    tab = editing(signed_in, entry)
    save_as(checker, entry, {"shear": 2})
    tab.press("save", tension="30").press("save_over", shear="7")
    assert "mine: 7 kN Shear per anchor, theirs: 2 kN" in tab.text
    save_as(checker, entry, {"shear": 3})
    assert "theirs: 3 kN" in tab.press("save_over").text
    assert stored(entry, "tension", "shear") == [20, 3]


def test_a_stale_draft_of_the_first_release_asks_about_every_difference(signed_in, designer, checker, entry):
    link = {"project": str(entry.project_id), "entry": str(entry.pk), "entry_version": "1", "quantity": "8"}
    draft = Draft.objects.create(owner=designer, typed=typed_from_case(entry.current.case) | link)
    save_as(checker, entry, {}, quantity=80)
    assert "mine: 8 Quantity, theirs: 80" in Tab(signed_in, f"/design/{draft.pk}/6/").text


def test_keeping_both_works_with_the_mark_unchanged(signed_in, entry, checker):
    tab = editing(signed_in, entry)
    save_as(checker, entry, {"shear": 2})
    assert "Saved A1 copy." in tab.press("save", tension="30").press("save_as_new").text
    loads = Entry.objects.order_by("mark").values_list("mark", "current__case__tension", "current__case__shear")
    assert list(loads) == [("A1", 20, 2), ("A1 copy", 30, 10)]


def test_a_failed_save_leaves_the_design_tied_to_its_entry(signed_in, designer, entry, passing_case):
    add(designer, entry.project, passing_case | {"mark": "A2"})
    tab = editing(signed_in, entry).press("save_as_new", mark="A2", tension="30")
    assert "Mark “A2” is already used" in tab.text
    tab.press("save", mark="A1")
    assert stored(entry, "tension") == [30]


def test_the_design_of_an_archived_entry_can_be_saved_in_another_project(signed_in, entry, firm):
    other = Project.objects.create(firm=firm, name="Wharf", country="AU")
    tab = editing(signed_in, entry)
    Project.objects.filter(pk=entry.project_id).update(archived=True)
    assert "This project is archived" in tab.press("save_as_new").text
    tab.press("save_as_new")
    assert other.entries.get().mark == "A1"


@pytest.mark.parametrize(
    ("mark", "answer", "tensions"),
    [
        ("B2", "save_as_new", {"B1": 20, "B2": 30}),
        ("B2", "save_renamed", {"B2": 30}),
        ("", "save_as_new", {"B1": 20, "A1": 30}),
    ],
)
def test_another_mark_after_back_is_asked_about(signed_in, project, passing_case, mark, answer, tensions):
    tab = opened(signed_in, passing_case, project=project.pk, step="all")
    address = tab.address
    tab.press("save", mark="B1")
    tab = Tab(signed_in, address).press("save", mark=mark, tension="30")
    assert "Is it another fixing?" in tab.text
    assert list(project.entries.values_list("mark", "current__case__tension")) == [("B1", 20)]
    tab.press(answer)
    assert dict(project.entries.values_list("mark", "current__case__tension")) == tensions


def test_an_entry_that_was_opened_to_edit_is_renamed_at_once(signed_in, entry):
    editing(signed_in, entry).press("save", mark="C1")
    assert fresh(entry).mark == "C1"


@pytest.mark.parametrize("is_plate", [False, True])
@pytest.mark.parametrize("steps", [["all"], ["2", "3", "4", "6"]])
def test_saving_an_imported_entry_unchanged_is_no_edit(signed_in, designer, project, passing_case, is_plate, steps):
    case = (PLATE if is_plate else passing_case) | {"product": "ChemSet Reo 502 Xtrem", "size": "20", "depth": 170}
    entry = add(designer, project, case)
    assert entry.verdict == "pass"
    tab = Tab(signed_in, f"/entries/{entry.pk}/edit/")
    for step in steps:
        tab.press(step)
    assert "Saved" in tab.press("save").text
    assert fresh(entry).version == entry.version


def test_only_a_list_that_was_left_alone_is_marked_as_a_default(signed_in, project):
    tab = Tab(signed_in, f"/design/new/?project={project.pk}").press("next", tension="5", member_thickness="250")
    tab.press("next", concrete_strength="32", cracked="true", hole="wet").press("6").press("save")
    is_default = {row["name"]: row["default"] for row in project.entries.get().current.result["inputs"]}
    assert [is_default[name] for name in ("steel", "finish", "sustained", "hole")] == [True, True, True, False]


def test_load_cases_are_merged_with_the_files_that_they_came_from(signed_in, designer, checker, project):
    entry = add(designer, project, PLATE)
    tab = editing(signed_in, entry)
    save_as(checker, entry, {"loads": [{"name": "Theirs", "N": 5}], "load_sources": "their file"})
    tab.press("save", loads="Mine, 6, 0, 0, 0, 0, 0").press("save_over", keep_loads="mine")
    loads, sources = stored(entry, "loads", "load_sources")
    assert (loads[0]["name"], sources) == ("Mine", None)
