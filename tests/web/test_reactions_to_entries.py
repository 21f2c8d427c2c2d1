"""What an entry keeps of its reactions' source, and how revised reactions update it."""

import pytest

from calculator.designing.services import drafts
from calculator.designing.wizard.design import typed_from_case
from calculator.engine.core.checking import read_case
from calculator.models import Upload
from calculator.register.services.entries import save_entry
from tests.plate_pages import LOADS, PLATE, REACTIONS, Tab

pytestmark = pytest.mark.slow

CHECK, TAKE, SAVE = "Confirm and check the supports", "Take the loads into the wizard", "Save to the register"
CONFIRM = "Save the ticked entries"
MORE = REACTIONS.parent / "more-reactions"
FRAME = (REACTIONS / "space-gass.txt").read_bytes()
REVISED = FRAME.replace(b"-60.00000", b"-160.0000").replace(b"-84.00000", b"-44.00000")
OWN = {"size": "M24", "depth": 260, "edges": {"right": 500}}


@pytest.fixture
def upload(signed_in, designer, project):
    def at_the_preview(name, content=None, case=PLATE):
        draft = drafts.keep_draft(user=designer, typed=typed_from_case(case) | {"project": str(project.pk)})
        tab = Tab(signed_in, f"/design/{draft}/1/").press("Import support reactions")
        return tab.upload(name, content or (MORE / name).read_bytes())

    return at_the_preview


@pytest.fixture
def edit(designer, project):
    def change(mark, **changes):
        entry = project.entries.get(mark=mark)
        case = read_case(entry.current.case | changes)
        return save_entry(user=designer, project=project, case=case, entry=entry, version=entry.version)

    return change


@pytest.fixture
def preview(upload, edit):
    """BP1-7 has been given its own anchor, edges and a load case, and the reactions have since been revised."""
    upload("frame.txt", FRAME).press(CHECK).press(SAVE)
    edit("BP1-7", **OWN, loads=[*LOADS["7"], {"name": "Impact", "Vx": 12}])
    return upload("revised.txt", REVISED).press(CHECK).press(SAVE, update="on")


def case_of(project, mark):
    return project.entries.get(mark=mark).current.case


def sheet_of(client, entry):
    return Tab(client, f"/entries/{entry.pk}/revisions/{entry.revision_number}/sheet/").text


@pytest.mark.parametrize(
    ("name", "answers", "shown"),
    [
        ("etabs-modal.csv", {}, "1 ✓ Pass 0.69"),
        ("space-gass-z-up.txt", {}, "1 ✕ Fail 1.25"),
        ("staad-table.xlsx", {}, "7 ✕ Fail 1.15"),
        ("staad-heading-renamed.csv", {}, "1 ✓ Pass 0.69"),
        ("etabs-both-tables.xlsx", {}, " of 5 fail"),
        ("etabs-old.csv", {"force_unit": "kN", "moment_unit": "kNm"}, "7 ✕ Fail 1.15"),
        ("midas.csv", {}, "7 ✕ Fail 1.15"),
        ("robot.csv", {}, "7 ✕ Fail 1.15"),
        ("staad.anl", {}, "7 ✕ Fail 1.15"),
        ("sap2000.s2k", {}, "7 ✕ Fail"),
        ("sap2000-print.txt", {}, "7 ✕ Fail"),
        ("rstab-z-down.csv", {"up": "-z"}, "7 ✕ Fail 1.15"),
        (
            "unit-T.csv",
            {"up": "z", "acting_on": "structure", "force_unit": "tonf", "moment_unit": "tonf-m"},
            "7 ✕ Fail 1.15",
        ),
    ],
)
def test_a_file_is_checked_once_its_questions_are_answered(upload, name, answers, shown):
    tab = upload(name)
    if answers:
        assert "Choose the" in tab.press(CHECK).text
    assert shown in tab.press(CHECK, **answers).text


@pytest.mark.parametrize("name", ["etabs-base-only.xlsx", "sap2000-spectrum.csv"])
def test_a_file_that_cannot_be_read_goes_no_further(upload, name):
    assert "invalid-feedback" in upload(name).html
    assert not Upload.objects.exists()


def test_choices_kept_by_the_first_release_are_confirmed_again(upload):
    tab = upload("etabs-modal.csv")
    Upload.objects.update(choices={"up": "z", "supports": [0], "cases": [0, 1, 2, 3], "confirmed": True})
    tab = Tab(tab.client, f"{tab.address}supports/")
    assert "Confirm the units" in tab.text
    assert "1 ✓ Pass 0.69" in tab.press(CHECK).text


def test_the_supports_page_says_no_load_and_warns_of_earthquake(upload):
    table = "Joint,OutputCase,F1,F2,F3,M1,M2,M3\nText,Text,KN,KN,KN,KN-m,KN-m,KN-m\n"
    tab = upload("a.csv", f"{table}1,G,0,0,0,0,0,0\n2,EQX,0,0,-5,0,0,0\n".encode())
    text = tab.press(CHECK, earthquakes=[]).text
    assert ("1 – No load" in text, "0.00" in text) == (True, False)
    assert "Caution: " in text
    assert "earthquake" in text.partition("Caution: ")[2]


def test_an_entrys_sheet_names_its_source_and_repeats_the_warnings(upload, project, signed_in):
    upload("etabs-modal.csv").press(CHECK).press(SAVE)
    sheet = sheet_of(signed_in, project.entries.get())
    assert "“etabs-modal.csv”: ETABS reactions in kN and kN-m, with Z up." in sheet
    assert "Caution: Left out: “Modal Mode 1”" in sheet


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [("", "", "“etabs-modal.csv”: ETABS reactions"), ("60, 14", "6, 14", "Typed or edited by hand: “Support 1: 0.9G")],
)
def test_the_source_goes_through_the_wizard_and_follows_edits(upload, project, signed_in, old, new, said):
    tab = upload("etabs-modal.csv").press(CHECK).press(TAKE)
    tab.press("All on one page", loads=tab.value("loads").replace(old, new)).press(SAVE)
    sheet = sheet_of(signed_in, project.entries.get())
    assert said in sheet
    assert "Caution: Left out: “Modal Mode 1”" in sheet


def test_loads_from_two_files_name_both(upload, project, signed_in):
    tab = upload("frame.txt", FRAME).press(CHECK).press("Take these loads of support 7")
    tab.press("Import support reactions").upload("wind.txt", (MORE / "space-gass-z-up.txt").read_bytes())
    tab.press(CHECK).press(TAKE).press("All on one page").press(SAVE)
    sheet = sheet_of(signed_in, project.entries.get())
    assert "3 of 4 load cases from “frame.txt”: SPACE GASS reactions in kN and kNm, with Y up." in sheet
    assert "1 of 4 load cases from “wind.txt”: SPACE GASS reactions in kN and kNm, with Z up." in sheet


def test_the_preview_shows_verdicts_and_what_goes_and_saves_nothing(preview, project):
    first, _, second = preview.text.partition("BP1-7")
    assert "Now ✓ Pass 0.69 After ✕ Fail" in first
    assert "Goes “Impact”, typed by hand: Vx 12 kN" in second
    assert "was N 84 kN" in second
    assert case_of(project, "BP1-1")["loads"] == LOADS["1"]


def test_an_update_changes_only_the_loads(preview, project):
    before = case_of(project, "BP1-7")
    assert "0 new, 2 updated" in preview.press(CONFIRM).text
    after = case_of(project, "BP1-7")
    assert after.items() >= OWN.items()
    assert [name for name in before | after if before.get(name) != after.get(name)] == ["loads", "load_sources"]
    assert ([load["N"] for load in after["loads"]], after["load_sources"][0]["file"]) == ([-95, 44, 15], "revised.txt")


def test_an_entry_that_is_not_ticked_stays(preview, project):
    assert "0 new, 1 updated" in preview.press(CONFIRM, entries=[preview.value("entries")]).text
    assert case_of(project, "BP1-1")["loads"] == LOADS["1"]


def test_a_colleagues_edit_after_the_preview_is_shown_before_anything_is_saved(preview, project, edit):
    edit("BP1-7", depth=300, loads=[*LOADS["7"], {"name": "Crane", "N": 9}])
    assert "an entry has changed since your preview" in preview.press(CONFIRM).text
    assert "Goes “Crane”, typed by hand" in preview.text
    assert case_of(project, "BP1-1")["loads"] == LOADS["1"]
    preview.press(CONFIRM)
    assert case_of(project, "BP1-1")["loads"][1]["N"] == 160
    assert case_of(project, "BP1-7")["loads"][-1]["name"] == "Crane"


def test_a_row_with_the_mark_is_never_made_a_plate(upload, designer, project, passing_case):
    save_entry(user=designer, project=project, case=read_case(passing_case | {"mark": "BP1-1"}))
    tab = upload("frame.txt", FRAME).press(CHECK).press(SAVE, update="on")
    assert "Not updated It is a row of anchors" in tab.text
    assert "1 new, 0 updated, 1 unchanged" in tab.press(CONFIRM).text
    assert project.entries.get(mark="BP1-1").kind == "row"


def test_going_back_from_the_preview_keeps_the_choices(preview):
    preview.press("Back to the supports")
    assert "The plate at each support" in preview.text
    assert (preview.value("update"), preview.value("mark_start")) == ("on", "BP1-")
