import re
from html import unescape
from urllib.parse import urlencode

import pytest

from calculator.engine.core.checking import read_case
from calculator.models import Draft, Entry, Project
from calculator.register.services.entries import save_entry
from tests.pdfs import pdf_text
from tests.web.wizard_client import Tab


@pytest.fixture
def entry(designer, project, passing_case):
    return save_entry(user=designer, project=project, case=read_case(passing_case), location="Level 2")


def opened(client, case, **more):
    return Tab(client, f"/design/new/?{urlencode(case | more)}")


def test_six_steps_end_in_a_saved_entry(signed_in, project):
    tab = Tab(signed_in, f"/design/new/?project={project.pk}")
    tab.press("next", tension="20", shear="10", member_thickness="250")
    tab.press("next", concrete_strength="32", cracked="false")
    tab.press("next", finish="galvanised")
    assert "Step 4" in tab.text
    tab.press("next").press("next")
    assert "M16 grade 5.8 ChemSet Anchor Stud (CS16190GH). Drilled hole depth to be 125 mm." in tab.text
    tab.press("save", mark="B1", quantity="8")
    saved = project.entries.get()
    assert (saved.mark, saved.quantity, saved.current.result["capacities"]["tension"]) == ("B1", 8, 53.9)


def test_an_unfinished_case_is_not_checked_yet_and_never_a_pass(signed_in, passing_case):
    for left_out in (["cracked"], ["concrete_strength"], ["member_thickness"], ["tension", "shear"]):
        case = {name: value for name, value in passing_case.items() if name not in left_out}
        tab = opened(signed_in, case, step="all")
        assert "Not checked yet" in tab.text
        assert "verdict-pass" not in tab.html
        assert "Specify Ramset" not in tab.text


@pytest.mark.parametrize(
    ("name", "typed", "cause"),
    [
        ("tension", "nan", "Tension per anchor must be a number, not “nan”."),
        ("shear", "inf", "Shear per anchor must be a number, not “inf”."),
        ("edge", "-50", "Edge distance cannot be negative, but is -50 mm."),
        ("edge", "35", "Edge distance 35 mm is below the minimum of 45 mm for M16, Table 1b."),
        ("depth", "125 kN", "Effective depth must be a number in mm, not “125 kN”."),
        ("member_thickness", "", "Member thickness is required."),
        ("tension", "{{ 7|add:7 }}<b>", "Tension per anchor must be a number, not “{{ 7|add:7 }}<b>”."),
    ],
)
def test_bad_input_stops_the_step_with_its_cause_and_is_kept(signed_in, passing_case, name, typed, cause):
    tab = opened(signed_in, passing_case).press("next", **{name: typed})
    assert tab.values["step"] == "1"
    assert tab.values[name] == typed
    assert unescape(re.search(rf'id="error_{name}">([^<]*)', tab.html)[1]) == cause


def test_numbers_as_people_type_them_are_read_rightly(signed_in, project, passing_case):
    tab = opened(signed_in, passing_case, project=project.pk)
    tab.press("6", tension="12,5", shear="12 kN", edge="1,200").press("save")
    case = project.entries.get().current.case
    assert (case["tension"], case["shear"], case["edge"]) == (12.5, 12, 1200)


def test_two_tabs_on_one_design_neither_lose_nor_mix(signed_in, passing_case):
    first = opened(signed_in, passing_case).press("next")
    second = Tab(signed_in, first.address)
    first.press("next", concrete_strength="40")
    second.press("1", hole="flooded").press("stay", tension="5")
    first, second = Tab(signed_in, first.address), Tab(signed_in, second.address)
    assert [first.values.get(name) for name in ("concrete_strength", "hole", "tension")] == ["40", None, "20"]
    assert [second.values[name] for name in ("concrete_strength", "hole", "tension")] == ["32", "flooded", "5"]


def test_going_back_to_the_first_address_keeps_later_steps(signed_in):
    tab = Tab(signed_in, "/design/new/")
    first_address = tab.address
    tab.press("next", tension="7", member_thickness="200").press("next", concrete_strength="25", cracked="true")
    again = Tab(signed_in, first_address)
    assert (again.values["tension"], again.values["concrete_strength"]) == ("7", "25")


def test_after_an_edit_the_page_the_list_and_the_pdf_show_the_new_numbers(signed_in, entry):
    tab = Tab(signed_in, f"/entries/{entry.pk}/edit/").press("6", tension="40").press("save")
    # 40/53.9 + 10/33.1 = 1.044, which is 0.870 of 1.2. Shown ratios are rounded up.
    assert "40 of 53.9 kN" in tab.text
    assert "0.88" in Tab(signed_in, entry.project.get_absolute_url()).text
    pdf = signed_in.get(f"/entries/{entry.pk}/revisions/{entry.current.number}/sheet.pdf")
    assert "40 of 53.9 kN" in pdf_text(pdf.content)
    assert Entry.objects.get().location == "Level 2"


def test_saving_again_after_back_edits_the_same_entry(signed_in, project, passing_case):
    tab = opened(signed_in, passing_case, project=project.pk, step=6)
    address = tab.address
    tab.press("save")
    Tab(signed_in, address).press("save", tension="21")
    assert project.entries.get().current.case["tension"] == 21


def test_the_second_of_two_editors_is_told_and_loses_nothing(signed_in, entry, checker, passing_case):
    tab = Tab(signed_in, f"/entries/{entry.pk}/edit/").press("6", tension="30")
    save_entry(user=checker, project=entry.project, entry=entry, case=read_case(passing_case | {"shear": 2}))
    tab.press("save")
    assert "Test checker saved “A1”" in tab.text
    assert tab.values["tension"] == "30"
    assert Entry.objects.get().current.case["shear"] == 2
    tab.press("save_over")
    assert Entry.objects.get().current.case["tension"] == 30


def test_a_mark_in_use_is_refused_and_nothing_typed_is_lost(signed_in, entry, passing_case):
    tab = opened(signed_in, passing_case, project=entry.project_id, step=6).press("save", location="Roof")
    assert "Mark “A1” is already used" in tab.text
    assert tab.values["location"] == "Roof"


def test_a_firm_without_projects_gets_one_on_its_first_save(signed_in, passing_case):
    opened(signed_in, passing_case, step=6).press("save", new_project="Wharf", country="NZ")
    assert list(Project.objects.values_list("name", "country", "entries__mark")) == [("Wharf", "NZ", "A1")]


def test_the_project_gives_defaults_and_its_own_products_first(signed_in, project):
    Project.objects.update(country="NZ", defaults={"concrete_strength": 25, "cracked": True})
    tab = Tab(signed_in, f"/design/new/?project={project.pk}")
    assert tab.options["product"].index("maxima") < tab.options["product"].index("reo502-xtrem")
    assert (tab.values["concrete_strength"], tab.values["cracked"]) == ("25", "true")


def test_a_value_that_the_product_cannot_take_stays_in_view(signed_in, passing_case):
    tab = opened(signed_in, passing_case | {"product": "maxima", "cracked": True}, step=2)
    assert re.search(r'<div\s+id="field_cracked"\s+class="field"', tab.html)
    assert "no data for cracked concrete" in tab.text


def test_a_misspelt_key_in_a_link_is_named(signed_in, passing_case):
    assert "“egde” = “50”, which no input takes" in opened(signed_in, passing_case, egde=50).text


def test_development_length_has_a_shorter_wizard(signed_in):
    tab = Tab(signed_in, "/design/new/?product=reo502-rebar")
    tab.press("next", size="N12", tension="10", member_thickness="600").press("stay", concrete_strength="32")
    assert "Developing the bar takes a depth of 234 mm" in tab.text
    assert tab.press("next").values["step"] == "6"


def test_a_shared_link_opens_the_same_case_for_a_colleague(client, entry, designer, viewer):
    client.force_login(designer)
    tab = Tab(client, f"/entries/{entry.pk}/edit/").press("share", tension="12,5")
    link = unescape(re.search(r'id="shared-link"[^>]* value="http://testserver([^"]+)', tab.html)[1])
    client.force_login(viewer)
    drafts = Draft.objects.count()
    theirs = Tab(client, link).press("stay")
    assert "12.5 of 53.9 kN" in theirs.text
    assert "entry" not in theirs.values
    assert Draft.objects.count() == drafts


def test_each_table_value_links_to_its_marked_row(signed_in, passing_case):
    tab = opened(signed_in, passing_case | {"depth": 130}, step=2)
    address = unescape(re.search(r'href="([^"]+)"[^>]*>Table 2a<', tab.html)[1])
    assert "cell=125%7CM16&cell=140%7CM16" in address
    assert 'id="marked"' in signed_in.get(address).content.decode()
