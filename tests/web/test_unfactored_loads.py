"""Unfactored loads from an analysis or the wizard, and through an entry's life."""

import io
import json

import pytest
from django.core.management import CommandError, call_command

from calculator.designing.services import drafts
from calculator.designing.wizard.design import typed_from_case
from calculator.exchange.services.actions import suggested_action
from calculator.files.cases import read_cases
from calculator.register.services.changes import describe_changes
from catalogue.store import catalogue_for
from tests.plate_pages import PLATE, Tab
from tests.records import add

pytestmark = pytest.mark.slow

FILE = b"""Node,Case,FX (kN),FY (kN),FZ (kN),MX (kNm),MY (kNm),MZ (kNm)
1,Dead,0,0,10,0,0,0
1,Live,0,0,5,0,0,0
1,Wind,0,0,-30,0,0,0
2,Dead,0,0,20,0,0,0
2,Live,0,0,5,0,0,0
2,Wind,0,0,-25,0,0,0
"""
GIVEN = [{"name": "Dead", "action": "G", "N": -10}, {"name": "Live", "action": "Q", "N": 20, "Vx": 2}]
UNFACTORED = PLATE | {"unfactored_loads": GIVEN, "psi_l": 0.4}
CHOICES = {"up": "z", "acting_on": "structure", "combine": "on", "psi_l": "0.4", "psi_c": "0,4"}
CHECK = "Confirm and check the supports"


def preview(client, user, project, case=PLATE):
    draft = drafts.keep_draft(user=user, typed=typed_from_case(case) | {"project": str(project.pk)})
    return Tab(client, f"/design/{draft}/reactions/new/")


def lifts(report):
    return {load["name"]: load["N"] for load in report["applied_loads"] if load["N"] > 0}


def test_an_export_of_unfactored_cases_is_combined_for_each_support(signed_in, designer, project):
    tab = preview(signed_in, designer, project).upload("frame.csv", FILE)
    assert [tab.value(f"action_{index}") for index in range(3)] == ["G", "Q", "W"]
    assert "give the combination factor" in tab.press(CHECK, **CHOICES | {"psi_c": ""}).text
    assert "Give each case its action" in tab.press(CHECK, **CHOICES, action_2="").text
    tab.press(CHECK, **CHOICES, action_2="W").press("Save to the register", mark_start="BP")
    revision = project.entries.get(mark="BP1").current
    assert [load["action"] for load in revision.case["unfactored_loads"]] == ["G", "Q", "W"]
    assert lifts(revision.report) == {"1.2G + Wind + 0.4Q": 16, "0.9G + Wind": 21}
    assert not [text for text in revision.report["cautions"] if "must be factored" in text or "edited" in text]


def test_revised_reactions_show_the_factor_that_they_change(signed_in, designer, project):
    entry = add(designer, project, UNFACTORED | {"mark": "BP1", "psi_l": 0.6})
    tab = preview(signed_in, designer, project).upload("frame.csv", FILE).press(CHECK, **CHOICES)
    tab.press("Save to the register", mark_start="BP", update="on")
    assert "Long-term factor: was 0.6, and becomes 0.4." in tab.text
    tab.press("Save the ticked entries")
    entry.refresh_from_db()
    assert lifts(entry.current.report)["0.9G + Wind"] == 21


def test_supports_taken_into_one_design_are_never_added_together(signed_in, designer, project):
    tab = preview(signed_in, designer, project).upload("frame.csv", FILE).press(CHECK, **CHOICES)
    tab.press("Take the loads into the wizard").press("Import support reactions")
    tab.upload("new.csv", FILE.replace(b"1,Wind,0,0,-30", b"1,Wind,0,0,-40")).press(CHECK, **CHOICES)
    tab.press("Take the loads into the wizard").press("All on one page").press("Save to the register")
    found = {name: N for name, N in lifts(project.entries.get().current.report).items() if "0.9G" in name}
    assert found == {"Support 1: 0.9G + Wind": 21, "Support 2: 0.9G + Wind": 7, "Support 1 (2): 0.9G + Wind": 31}


def test_an_export_with_combinations_starts_with_only_those_ticked(signed_in, designer, project):
    table = (
        "TABLE:  Joint Reactions\nJoint,OutputCase,CaseType,F1,F2,F3,M1,M2,M3\nText,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m\n"
    )
    table += "1,DEAD,LinStatic,0,0,10,0,0,0\n1,ULS,Combination,0,0,-5,0,0,0\n"
    tab = preview(signed_in, designer, project).upload("sap.csv", table.encode())
    assert "combine them" not in tab.text
    assert tab.press(CHECK).press("Take the loads into the wizard").value("loads") == "Support 1: ULS, 5, 0, 0, 0, 0, 0"


@pytest.mark.parametrize(
    ("name", "action"),
    [
        ("Superimposed dead", "G"),
        ("SW", "G"),
        ("Roof live", "Q"),
        ("Wu x", "W"),
        ("EQX", "E"),
        ("1.35G", ""),
        ("G+Q", ""),
    ],
)
def test_an_action_is_suggested_only_by_a_plain_name(name, action):
    assert suggested_action(name) == action


def test_the_command_combines_with_the_plates_factors(db, tmp_path):
    (tmp_path / "plate.json").write_text(json.dumps(PLATE | {"psi_l": 0.4, "psi_c": 0.4}))
    (tmp_path / "frame.csv").write_bytes(FILE)
    given = [str(tmp_path / "plate.json"), "--reactions", str(tmp_path / "frame.csv"), "--up=z", "--json"]
    given += ["--action=Dead=G", "--action=Live=q"]
    with pytest.raises(CommandError, match="Give each case its action"):
        call_command("calc", *given, stdout=io.StringIO(), stderr=io.StringIO())
    call_command("calc", *given, "--action=Wind=W", stdout=(out := io.StringIO()), stderr=io.StringIO())
    assert [support["loads"][-1]["combination"]["N"] for support in json.loads(out.getvalue())] == [21, 7]


def test_an_entry_keeps_them_through_the_wizard_and_an_export(signed_in, designer, project):
    column = {"shape": "box", "width": 100, "length": 100, "x": 10}
    entry = add(
        designer, project, UNFACTORED | {"column": column, "unfactored_loads": [load | {"My": 0} for load in GIVEN]}
    )
    stored = entry.current.case
    tab = Tab(signed_in, f"/entries/{entry.pk}/edit/")
    # The wizard shows loads at the section's centre: My = 20 × 0.01.
    assert "Live, Q, 20, 2, , , 0.2" in tab.value("unfactored_loads")
    tab.press("All on one page").press("Save to the register", location="Roof")
    entry.refresh_from_db()
    assert lifts(entry.current.report)["0.9G + 1.5Q"] == 21
    assert entry.current.case["unfactored_loads"] == stored["unfactored_loads"]
    for name in ("register.csv", "register.xlsx"):
        (row,) = read_cases(signed_in.get(f"/projects/{project.pk}/{name}").getvalue(), name)
        assert (row.case().as_json()["unfactored_loads"], row.case().psi_l) == (stored["unfactored_loads"], 0.4)
    assert "Unfactored loads" in signed_in.get(f"/entries/{entry.pk}/revisions/{entry.revision_number}/sheet/").text


def test_the_history_names_the_load_that_changed(designer):
    later = UNFACTORED | {"unfactored_loads": [GIVEN[0] | {"action": "W"}, GIVEN[1]], "psi_l": 0.6}
    changes = describe_changes(UNFACTORED, later, catalogue_for(designer.firm_id))
    assert [tuple(change.values()) for change in changes] == [
        ("Load case “Dead”", "Unfactored G, N -10 kN", "Unfactored W, N -10 kN"),
        ("Long-term factor", "0.4", "0.6"),
    ]


def test_the_api_checks_and_selects_with_them(signed_in):
    def post(route, case):
        return signed_in.post(f"/api/v1/{route}", case, content_type="application/json").json()

    assert [load["combination"]["N"] for load in post("check", UNFACTORED)["loads"]] == [-13.5, 18, 21, 0]
    open_choice = {key: value for key, value in UNFACTORED.items() if key not in ("size", "depth", "steel")}
    best = post("select", open_choice)["options"][0]
    assert post("check", open_choice | {key: best[key] for key in ("size", "depth", "steel")})["verdict"] == "pass"
