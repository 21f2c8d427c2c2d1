import pytest
from django.test import Client

from calculator.designing.services import drafts
from calculator.designing.wizard.design import typed_from_case
from calculator.engine.plate.inputs.values import read_loads
from calculator.exchange.services import reactions
from calculator.models import Upload
from tests.plate_pages import LOADS, PLATE, REACTIONS, Tab

pytestmark = pytest.mark.slow

CHECK, TAKE, SAVE = "Confirm and check the supports", "Take the loads into the wizard", "Save to the register"
HEADER = "Joint,OutputCase,F1,F2,F3,M1,M2,M3\n"
UNITS = "Text,Text,KN,KN,KN,KN-m,KN-m,KN-m\n"


@pytest.fixture
def start(signed_in, designer, project):
    def at_the_upload(case=PLATE, **typed):
        draft = drafts.keep_draft(user=designer, typed=typed_from_case(case) | {"project": str(project.pk)})
        return Tab(signed_in, f"/design/{draft}/1/").press("Import support reactions", **typed)

    return at_the_upload


def loads_in(tab):
    return [load.as_json() for load in read_loads(tab.value("loads"))]


def named(support):
    return [load | {"name": f"Support {support}: {load['name']}"} for load in LOADS[support]]


@pytest.mark.parametrize("name", ["space-gass.txt", "etabs.xlsx", "sap2000.csv"])
def test_each_program_gives_a_verdict_per_support_and_the_same_loads(start, name):
    tab = start().upload(name)
    assert "Uplift 84" in tab.text
    tab.press(CHECK, cases=[0, 1, 2])
    assert "1 ✓ Pass" in tab.text
    assert "7 ✕ Fail" in tab.text
    assert "under “0.9G+Wu, across” 1 of 3 fails" in tab.text
    assert loads_in(tab.press(TAKE)) == named("1") + named("7")


def test_envelopes_are_flagged_all_the_way_to_the_result(start):
    tab = start().upload("sap2000.csv")
    assert "ENV Max Envelope: not simultaneous" in tab.text
    assert "not simultaneous" in tab.press(CHECK).text
    assert "are named as envelopes" in tab.press(TAKE).text


def test_what_is_left_out_is_named(start):
    tab = start().upload("sap2000.csv").press(CHECK, cases=[0, 2, 3, 4], supports=[1])
    assert "were left out: “0.9G+Wu, across”" in tab.text
    assert "supports is left out" in tab.text
    assert "were left out: “0.9G+Wu, across”" in tab.press(TAKE).text


def test_units_are_asked_for_and_never_assumed(start):
    tab = start().upload("bare.csv", f"{HEADER}4,Wind,0,0,-5000,0,0,0\n4,Dead,0,0,1,0,0,0\n".encode())
    assert "It is never assumed" in tab.press(CHECK, cases=[0]).text
    assert "Confirm the units" in Tab(tab.client, f"{tab.address}supports/").text
    tab.press(CHECK, force_unit="N", moment_unit="Nm")
    assert "None of the cases is marked as a combination" in tab.text
    assert [(load["name"], load["N"]) for load in loads_in(tab.press(TAKE))] == [("Support 4: Wind", 5)]


def test_the_vertical_axis_changes_the_loads(start):
    tab = start().upload("a.csv", f"{HEADER}{UNITS}4,Wind,1,2,3,4,5,6\n".encode()).press(CHECK, up="y").press(TAKE)
    assert loads_in(tab) == [{"name": "Support 4: Wind", "N": -2, "Vx": -1, "Vy": 3, "Mx": -4, "My": 6, "T": -5}]


def test_nothing_typed_is_lost_on_the_way_there_and_back(start):
    tab = start(edge_left="not sure yet", loads="Name, N\nMine, 5").upload("space-gass.txt").press(CHECK)
    assert "refused at every support" in tab.text
    assert "Pass" not in tab.text
    tab.press("Take these loads of support 7")
    assert loads_in(tab) == [{"name": "Mine", "N": 5}, *named("7")]
    assert (tab.value("edge_left"), tab.value("concrete_strength"), tab.value("mark")) == ("not sure yet", "32", "BP1")


def test_unreadable_loads_are_replaced_only_on_request(start):
    tab = start(loads="half a line, 3").upload("space-gass.txt").press(CHECK)
    assert "cannot be read" in tab.press(TAKE).text
    assert loads_in(tab.press(TAKE, own="replace", supports=[0])) == named("1")


def test_a_second_import_adds_only_what_differs(start):
    earlier = [named("1")[0], named("1")[1] | {"N": 99}, {"name": "Example uplift", "N": 1}]
    tab = start(PLATE | {"loads": earlier}).upload("space-gass.txt").press(CHECK, supports=[0]).press(TAKE)
    assert [(load["name"], load["N"]) for load in loads_in(tab)] == [
        ("Support 1: 1.35G", -120),
        ("Support 1: 0.9G+Wu, across", 99),
        ("Support 1 (2): 0.9G+Wu, across", 60),
        ("Support 1: 1.2G+Wu along", -35),
    ]


def test_an_incomplete_plate_is_not_checked_yet(start):
    tab = start(PLATE | {"cracked": None}).upload("space-gass.txt").press(CHECK)
    assert "7 … Not checked yet" in tab.text


def test_an_entry_is_saved_for_each_support(start, project):
    tab = start().upload("space-gass.txt").press(CHECK)
    results = tab.address
    tab.press(SAVE)
    saved = {
        entry.mark: (entry.verdict, entry.quantity, entry.current.case["loads"]) for entry in project.entries.all()
    }
    assert saved == {"BP1-1": ("pass", 4, LOADS["1"]), "BP1-7": ("fail", 4, LOADS["7"])}
    again = Tab(tab.client, results).press(SAVE)
    assert "already has “BP1-1”, “BP1-7”" in again.text
    assert "0 new, 0 updated, 2 unchanged" in again.press(SAVE, update="on").text


def test_results_that_another_tab_has_changed_are_not_saved(start, project):
    tab = start().upload("space-gass.txt")
    other = Tab(tab.client, tab.address)
    tab.press(CHECK)
    other.press(CHECK, up="z")
    assert "changed in another tab" in tab.press(SAVE).text
    assert not project.entries.exists()


def test_limits_refuse_and_never_drop_cases(start, monkeypatch):
    rows = "".join(f"{joint},C{case},0,0,1,0,0,0\n" for joint in (1, 2) for case in range(501))
    tab = start().upload("many.csv", f"{HEADER}{UNITS}{rows}".encode()).press(CHECK)
    assert "1,002 load cases, more than a plate" in tab.press(TAKE).text
    monkeypatch.setattr(reactions, "MAX_CHECKS", 1000)
    assert "Choose fewer supports" in Tab(tab.client, tab.address).text


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("model.sg", b"REACTIONS", "as a TXT, CSV or XLSX"),
        ("empty.txt", b"", "empty"),
        ("schedule.csv", b"mark,tension\nA1,5\n", "No reactions were found"),
        ("bad.csv", f"{HEADER}{UNITS}1,G,0,0,x,0,0,0\n".encode(), "FZ"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(start, name, content, message):
    assert message in start().upload(name, content).text.partition("Reactions file")[2]
    assert not Upload.objects.exists()


def test_a_file_belongs_to_whoever_uploaded_it(start, checker, viewer):
    address, client = start().upload("mine.txt", (REACTIONS / "space-gass.txt").read_bytes()).address, Client()
    client.force_login(checker)
    colleague = Tab(client, address)
    assert "no longer held" in colleague.text
    assert "mine.txt" not in colleague.text
    client.force_login(viewer)
    assert client.get(address).status_code == 403
