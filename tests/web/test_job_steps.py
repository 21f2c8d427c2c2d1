"""A design that starts from its job, worked without JavaScript."""

import json
import re

import pytest

from calculator.models import Entry
from calculator.register.services.example import add_example_project
from tests.pdfs import pdf_text
from tests.web.wizard_client import Tab

pytestmark = pytest.mark.slow


def start(client, job, project=None):
    return Tab(client, f"/design/new/?from={job}&step=job" + (f"&project={project.pk}" if project else ""))


def verdict(tab):
    return " ".join(
        re.sub("<.*?>", " ", re.search(r'id="verdict".*?</div>', tab.html, re.S)[0].partition(">")[2]).split()
    )


def error(tab, name):
    return re.search(f'id="error_{name}">(.*?)</p>', tab.html)[1]


def is_shown(tab, name):
    found = re.search(f'<div\\s[^>]*id="field_{name}"[^>]*>', tab.html)
    return bool(found) and "d-none" not in found[0]


def saved(tab, **typed):
    tab.press("6", **typed).press("save")
    return Entry.objects.latest("pk")


def test_new_design_offers_each_job_and_todays_path(signed_in, project):
    assert f'href="/design/?project={project.pk}">New design' in signed_in.get(project.get_absolute_url()).text
    choices = signed_in.get(f"/design/?project={project.pk}").context["choices"]
    assert [choice["title"] for choice in choices] == [
        *("I have the loads", "Balustrade post", "Ledger angle"),
        *("Plant in an earthquake", "Starter bars", "Column base"),
    ]
    assert choices[0]["url"] == f"/select/?project={project.pk}"
    assert signed_in.get("/design/?project=999999").status_code == 404


@pytest.mark.parametrize("country", ["AU", "NZ"])
@pytest.mark.parametrize(
    ("job", "variant"),
    [
        ("barrier", ""),
        ("barrier", "face"),
        ("ledger", ""),
        ("plant", ""),
        ("plant", "plate"),
        ("bars", ""),
        ("column", ""),
    ],
)
def test_each_start_passes_and_is_saved_and_reopened_as_it_was(signed_in, project, country, job, variant):
    project.country = country
    project.save()
    tab = start(signed_in, job, project)
    if variant:
        tab.press(f"variant:{variant}")
    assert "Pass" in verdict(tab)
    assert "not used" not in tab.text.lower()
    entry = saved(tab)
    assert entry.verdict == "pass"
    case = entry.current.case
    assert ("situation" in case) == (job not in ("bars", "column"))
    Tab(signed_in, f"/entries/{entry.pk}/edit/").press("all").press("save")
    assert Entry.objects.get().current.case == case


def test_a_projects_defaults_are_taken_where_they_suit_the_job(signed_in, project):
    project.defaults = {"product": "reo502-xtrem", "steel": "316", "concrete_strength": 25, "member_thickness": 130}
    project.save()
    barrier = start(signed_in, "barrier", project)
    assert [barrier.values[name] for name in ("steel", "concrete_strength", "member_thickness")] == ["316", "25", "130"]
    assert "Pass" in verdict(barrier)
    bars = start(signed_in, "bars", project)
    assert (bars.values["product"], bars.values["concrete_strength"]) == ("reo502-plus-rebar", "25")
    assert "Pass" in verdict(bars)


def test_a_preset_fills_boxes_but_not_one_that_was_typed_with_it(signed_in):
    tab = start(signed_in, "barrier").press("stay", barrier_line_load_preset="crowd")
    names = ("barrier_line_load", "barrier_infill_pressure", "barrier_point_load", "barrier_line_load_preset")
    assert [tab.values[name] for name in names] == ["3", "1.5", "1.5", "crowd"]
    tab.press("stay", barrier_line_load_preset="office", barrier_point_load="2")
    assert [tab.values[name] for name in names] == ["0.75", "1", "2", ""]


def test_the_later_steps_ask_for_nothing_that_is_derived(signed_in):
    for job in ("barrier", "ledger", "plant"):
        tab = start(signed_in, job).press("all")
        assert not any(
            is_shown(tab, name) for name in ("loads", "unfactored_loads", "loads_at", "tension", "shear", "shear_angle")
        )


def test_next_and_back_pass_through_the_jobs_step(signed_in):
    tab = start(signed_in, "ledger")
    assert "/job/" in tab.address
    assert "/1/" in tab.press("next").address
    assert "/job/" in tab.press("back").address
    assert "Step 1: Select the anchor" in Tab(signed_in, "/design/new/?step=job").text


def test_a_fault_is_shown_at_its_own_input(signed_in):
    tab = start(signed_in, "barrier").press("next", barrier_spacing="1.2")
    assert "/job/" in tab.address
    assert "Post spacing 1.2 mm" in error(tab, "barrier_spacing")
    assert error(tab, "barrier_height") == ""
    tab.press("next", barrier_spacing="1.2 m", anchor_to_bottom="10")
    assert error(tab, "anchor_to_bottom")


def test_another_mounting_brings_its_layout_and_keeps_what_was_typed(signed_in):
    tab = start(signed_in, "barrier").press("variant:face", barrier_spacing="900", plate_thickness="20")
    names = ("barrier_mounting", "barrier_offset", "anchor_to_top", "barrier_spacing", "plate_thickness")
    assert [tab.values[name] for name in names] == ["face", "60", "85", "900", "20"]
    tab.press("variant:top")
    assert [tab.values[name] for name in names] == ["top", "", "", "900", "20"]


def test_editing_a_saved_spacing_makes_the_loads_follow(signed_in, project):
    """1.5 × 0.75 kN/m on 1.2 m is 1.35 kN, and on 2 m it is 2.25 kN."""
    entry = saved(start(signed_in, "barrier", project))
    assert entry.current.report["derived"]["loads"][0]["Vy"] == pytest.approx(-1.35)
    tab = Tab(signed_in, f"/entries/{entry.pk}/edit/")
    assert "/job/" in tab.address
    entry = saved(tab, barrier_spacing="2000")
    assert entry.current.report["derived"]["loads"][0]["Vy"] == pytest.approx(-2.25)
    assert Entry.objects.count() == 1


def test_a_footprint_gives_the_feet_and_comes_back_as_one(signed_in, project):
    entry = saved(start(signed_in, "plant", project), plant_feet_layout="6", plant_feet_x="2.4 m")
    feet = [[0, 0], [1200, 0], [2400, 0], [0, 900], [1200, 900], [2400, 900]]
    assert entry.current.case["situation"]["feet"] == feet
    tab = Tab(signed_in, f"/entries/{entry.pk}/edit/")
    assert [tab.values[f"plant_feet_{name}"] for name in ("layout", "x", "y")] == ["6", "2400", "900"]
    assert "looks like metres" in error(tab.press("stay", plant_feet_x="2.4"), "plant_feet_x")


def test_plant_is_asked_only_what_its_standard_needs(signed_in, project):
    tab = start(signed_in, "plant", project).press("next", plant_code="NZS 4219")
    assert (is_shown(tab, "plant_z"), is_shown(tab, "plant_soil")) == (True, False)
    assert "required" in error(tab, "plant_above_ground")
    assert "Kept, but not used" in tab.text
    entry = saved(tab, plant_z_preset="napier", plant_above_ground="false")
    assert entry.current.case["situation"]["horizontal"] == {"code": "NZS 4219", "Z": 0.38, "above_ground": False}


def test_plant_keeps_a_category_of_none_and_never_assumes_one(signed_in, project):
    tab = start(signed_in, "plant", project).press("1").press("job", product="reo502-xtrem", seismic_category="")
    assert (tab.values["seismic_category"], "Not checked yet" in verdict(tab)) == ("", True)
    assert saved(tab, seismic_category="none").current.case["seismic_category"] == "none"


def test_a_ledger_can_be_given_the_category_of_its_seismic_product(signed_in, project):
    tab = start(signed_in, "ledger", project).press("1", product="epcon-c6-plus-seismic")
    assert saved(tab, seismic_category="C1").current.case["seismic_category"] == "C1"


def test_starter_bars_give_their_answer_on_the_first_step(signed_in, project):
    tab = start(signed_in, "bars", project).press("stay", size="N20")
    assert "A depth of 580 mm develops" in tab.text
    assert "laps with cast-in bars" in tab.text
    entry = saved(tab)
    assert "depth" not in entry.current.case
    assert "Bars in the row" in Tab(signed_in, f"/entries/{entry.pk}/edit/").text


@pytest.mark.parametrize("job", ["barrier", "ledger", "plant", "bars"])
def test_select_lists_anchors_for_a_job_and_hands_it_back(signed_in, job):
    tab = start(signed_in, job)
    page = signed_in.post("/select/", tab.values | {"source": "wizard"})
    sent = {name: state["value"] for name, state in page.context["states"].items()} | page.context["carried"]
    row = page.context["rows"][0]
    back = signed_in.post("/select/use/", sent | {"source": "select", "apply": row["apply"]}, follow=True)
    design = back.context["design"]
    assert (design.verdict, design.typed["depth"]) == ("pass", json.loads(row["apply"])["depth"])
    assert design.editor.job_title


@pytest.mark.parametrize(
    ("job", "typed", "labels"),
    [
        ("barrier", {"barrier_height": "1150", "barrier_wind_pressure": "2"}, ["H = 1150", "w = 2 kPa", "s = 1200"]),
        ("ledger", {"ledger_heel": "90", "ledger_imposed": "3"}, ["z = 90", "Q = 3 kN/m", "w* = 9.30 kN/m"]),
        ("plant", {"plant_code": "", "plant_horizontal": "0.5"}, ["W = 5 kN", "F = 2.50 kN", "1500 along x"]),
        ("bars", {"depth": "400", "tension": "20"}, ["h = 400", "L = 464"]),
    ],
)
def test_the_sketch_shows_what_was_typed_there_and_on_the_sheet(signed_in, project, job, typed, labels):
    tab = start(signed_in, job, project).press("stay", **typed)
    drawn = " ".join(re.findall(r"<text.*?>(.*?)</text>", tab.html))
    assert [label for label in labels if label not in drawn] == []
    sheet = pdf_text(signed_in.post("/design/submit/", tab.values | {"go": "pdf"}).content)
    assert [label for label in labels if label not in sheet] == []


@pytest.mark.parametrize("text", ["", "0", "abc", "-1", "99999"])
@pytest.mark.parametrize("job", ["barrier", "ledger", "plant", "bars"])
def test_any_one_input_may_be_empty_or_absurd_as_it_is_typed(signed_in, job, text):
    tab = start(signed_in, job)
    for name in re.findall(r'id="field_(\w+)"', tab.html):
        assert signed_in.post("/design/live/", tab.values | {name: text}).status_code == 200


def test_the_reserve_of_plant_is_not_offered_as_that_of_its_earthquake(signed_in):
    """With no uplift the derived shear may grow many times, and the coefficient may not."""
    tab = start(signed_in, "plant")
    assert "Where a weight holds the fixing down" in signed_in.post("/design/advice/", tab.values).text


def test_the_register_names_each_kind_in_words(signed_in, designer):
    page = signed_in.get(add_example_project(user=designer).get_absolute_url()).text
    choices = re.findall(r"<option.*?>(.*?)</option>", re.search(r'<select[^>]*name="kind".*?</select>', page, re.S)[0])
    assert choices[:3] == ["Any kind", "Rows", "Base plates"]
    assert [choice for choice in choices if "_" in choice] == []
