import html
import io
import json
import re
from xml.etree import ElementTree

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from calculator.engine import select_values
from calculator.engine.core.checking import read_case, to_flat
from calculator.models import Entry, Revision
from calculator.register.services.entries import EntryRow, save_entries, save_entry
from calculator.sheet.charts.interaction import interaction_plot
from catalogue.fixture_files import read_catalogue
from tests.engine.checks import report
from tests.engine.search.test_fixes import ANCHOR, M16
from tests.engine.search.test_selection import PLATE, SLAB
from tests.web.wizard_client import DesignForm, Tab

pytestmark = pytest.mark.slow

LIVE = {"HX-Request": "true"}
MANY_LOADS = PLATE | ANCHOR | {"loads": [{"name": f"Case {number}", "N": number} for number in range(1, 31)]}


def select(case):
    return select_values(case, read_catalogue())


def typed(case):
    return {"kind": "plate" if "plate" in case else "row", **to_flat(case)}


def applies(page, label):
    """The values of the buttons with this label."""
    found = re.findall(rf'name="apply" value="([^"]*)"[^>]*>{label}<', page if isinstance(page, str) else page.text)
    return [json.loads(html.unescape(value)) for value in found]


def select_inputs(page):
    return DesignForm(page.text.replace('<form id="select"', '<form id="design"')).values


def press(client, page, label, apply, **typed_since):
    """Presses the button that has this label and value, with the select page's inputs if there are any."""
    buttons = re.findall(rf'name="apply" value="([^"]*)" formaction="([^"]*)"[^>]*>{label}<', page.text)
    value, action = next(button for button in buttons if json.loads(html.unescape(button[0])) == apply)
    return Tab(client, client.post(action, select_inputs(page) | typed_since | {"apply": html.unescape(value)}).url)


@pytest.mark.parametrize("case", [SLAB, PLATE])
def test_the_page_lists_what_the_service_does(signed_in, case):
    page = signed_in.post("/select/", typed(case))
    assert applies(page, "Use") == [to_flat(option.chosen) for option in select(case).options]


def test_the_project_s_country_and_defaults_apply(signed_in, project):
    project.defaults = {"concrete_strength": 40, "cracked": False, "member_thickness": 300, "steel": "316"}
    project.save()
    page = signed_in.get("/select/", {"project": project.pk, "tension": 10, "country": "NZ"})
    expected = select(project.defaults | {"tension": 10, "country": "AU"})
    assert applies(page, "Use") == [to_flat(option.chosen) for option in expected.options]
    assert "Not sold in Australia." in page.text


def test_the_page_starts_from_cracked_concrete_and_waits_for_a_load(signed_in):
    concrete = {"concrete_strength": 32, "member_thickness": 300}
    assert "A tension or a shear is required." in signed_in.get("/select/", concrete).text
    assert not applies(signed_in.get("/select/", concrete), "Use")
    assert "no data for cracked concrete" in signed_in.get("/select/", concrete | {"tension": 5}).text


def test_a_bad_value_is_named_and_kept_as_text(signed_in):
    page = signed_in.get("/select/", typed(SLAB) | {"edge": "<b>near", "egde": "50"})
    assert "Edge distance must be a number" in page.text
    assert 'value="&lt;b&gt;near"' in page.text
    assert "no such input: egde" in page.text
    assert "<b>near" not in page.text
    assert not applies(page, "Use")


def test_a_pattern_names_its_bad_spacing(signed_in):
    plate = typed(PLATE) | {"positions": "", "pattern": "2x2", "pattern_x": "200", "pattern_y": "wide"}
    assert "Spacing along y must be a number" in signed_in.post("/select/", plate).text
    assert applies(signed_in.post("/select/", plate | {"pattern_y": "200"}), "Use")


def test_sorting_and_comparing(signed_in):
    ticked = ["reo502-xtrem_M16_5.8", "maxima_M16_5.8"]
    page = signed_in.get("/select/", typed(SLAB) | {"sort": "depth", "compare": ticked}, headers=LIVE)
    table, side_by_side = page.text.split('id="comparison"')
    depths = [float(option["depth"]) for option in applies(table, "Use")]
    assert depths == sorted(depths)
    assert [option["product"] for option in applies(side_by_side, "Use")] == ["reo502-xtrem", "maxima"]
    assert "53.9 kN" in side_by_side


@pytest.mark.parametrize("case", [SLAB, PLATE])
def test_an_option_opens_in_the_wizard_and_saves_as_a_pass(signed_in, project, case):
    page = signed_in.post("/select/", typed(case) | {"project": project.pk})
    option = applies(page, "Use")[3]
    assert "Step 1" in press(signed_in, page, "Open", option).text
    press(signed_in, page, "Use", option).press("save")
    entry = project.entries.get()
    assert entry.verdict == "pass"
    assert option.items() <= to_flat(entry.current.case).items()


def test_choosing_from_the_wizard_keeps_the_entry_and_its_stainless_steel(signed_in, designer, project):
    entry = save_entry(user=designer, project=project, case=read_case(PLATE | ANCHOR | {"steel": "316", "mark": "P1"}))
    tab = Tab(signed_in, reverse("entry_edit", args=[entry.pk]))
    assert "Choose the anchor for this plate" in tab.text
    page = signed_in.post("/select/", tab.values | {"source": "wizard"})
    options = applies(page, "Use")
    assert {option["steel"] for option in options} == {"316"}
    press(signed_in, page, "Use", options[-1]).press("save")
    assert project.entries.get().current.case["size"] == options[-1]["size"] != "M16"


@pytest.mark.parametrize(
    "case", [M16 | {"tension": 45, "edge": 90}, PLATE | ANCHOR | {"loads": [{"name": "Wind", "N": 105}]}]
)
def test_each_fix_passes_once_applied(signed_in, case):
    def opened():
        start = {"draft": "0" * 32, "version": 0, "step": 6}
        return Tab(signed_in, signed_in.post(reverse("design_submit"), typed(case) | start).url)

    offered = applies(opened().html, "Apply")
    assert len(offered) >= 3
    for fix in offered:
        text = opened().press("stay", apply=json.dumps(fix)).text
        assert "Reserve 1." in text or "Reserve 2." in text
        assert "Specify Ramset" in text


def test_advice_for_each_step(signed_in):
    def advice(step, case):
        return signed_in.post(reverse("design_advice"), typed(case) | {"step": step}, headers=LIVE).text

    case = M16 | {"tension": 20, "edge": 300, "anchors": 2, "spacing": 400}
    assert "Table 1a" in advice(1, ANCHOR)
    assert "Reserve" not in advice(1, ANCHOR) + advice(6, M16)
    assert "Reserve 2.69." in advice(3, case)
    drawn = [ElementTree.fromstring(svg) for svg in re.findall(r"<svg.*?</svg>", advice(6, case))]
    subjects = ["Interaction diagram", "effective depth", "edge distance", "spacing"]
    assert all(subject in svg.get("aria-label") for subject, svg in zip(subjects, drawn, strict=True))
    assert "The present 20 mm is refused" in advice(6, case | {"edge": 20})


def test_slow_searches_wait_to_be_asked_for(signed_in):
    values = typed(MANY_LOADS) | {"step": 6}
    assert "Work it out" in signed_in.post(reverse("design_advice"), values, headers=LIVE).text
    assert "Reserve 3." in signed_in.post(reverse("design_advice"), values | {"search": 1}).text
    assert not applies(signed_in.post("/select/", values | {"live": 1}, headers=LIVE), "Use")


def test_the_diagram_is_the_three_limits_of_step_6():
    drawn = interaction_plot(report(**M16, tension=20, shear=10))
    corners = [value for point in drawn.lines[0].points for value in point]
    assert corners == pytest.approx([0, 53.9, 6.62, 53.9, 33.1, 10.78, 33.1, 0])
    assert (drawn.markers[0].x, drawn.markers[0].y) == (10, 20)
    assert interaction_plot(report(**M16, edge=5)) is None


@pytest.mark.parametrize(("standoff", "half_way"), [(None, 0.866), ({"type": "gap", "height": 30}, 0.5)])
def test_a_plate_s_steel_limit_is_a_circle_or_with_a_lever_a_line(standoff, half_way):
    steel = interaction_plot(report(**PLATE | ANCHOR, standoff=standoff)).lines[1]
    assert dict(steel.points)[0.5] == pytest.approx(half_way, abs=0.001)


def test_the_sheet_draws_its_diagram_from_the_stored_report(signed_in, designer, project, passing_case):
    entry = save_entry(user=designer, project=project, case=read_case(passing_case))
    stored = entry.current.result
    stored["interaction"]["description"] = "The limit runs to 44.4 kN in shear alone."
    Revision.objects.update(result=stored)
    assert "to 44.4 kN in shear alone" in signed_in.get(reverse("sheet", args=[entry.pk, 1])).text


def test_an_entry_s_substitutes_change_nothing_until_one_is_saved(signed_in, designer, project, passing_case):
    entry = save_entry(user=designer, project=project, case=read_case(passing_case), location="Grid B")
    page = signed_in.get(reverse("entry_substitution", args=[entry.pk]))
    assert "Not sold in Australia." in page.text
    answers = {answer["product"]: answer for answer in applies(page, "Open")}
    assert len(answers) == 12
    tab = press(signed_in, page, "Open", answers["reo502-sa"])
    assert Entry.objects.get().version == 1
    tab.press("save")
    entry = Entry.objects.get()
    assert (entry.current.case["product"], entry.verdict, entry.location) == ("reo502-sa", "pass", "Grid B")


def test_a_register_is_tried_a_page_at_a_time(signed_in, designer, project, django_assert_max_num_queries):
    cases = [M16 | {"tension": 5}] * 101 + [M16 | {"tension": 35}, M16 | {"sustained": True}, MANY_LOADS]
    cases += [M16 | {"product": "reo502-sa"}, {"product": "nothing", "size": "big"}]
    save_entries(user=designer, project=project, rows=[EntryRow(read_case(case)) for case in cases])
    address = reverse("project_substitution", args=[project.pk])
    with django_assert_max_num_queries(12):
        assert len(applies(signed_in.get(address, {"product": "reo502-sa"}), "Open")) == 100
    last = signed_in.get(address, {"product": "reo502-sa", "page": 2}).text
    assert "entries 101 to 105 of 105" in last
    tally = dict(re.findall(r"<li>([^<]*): <b>(\d+)</b>", last))
    assert tally == {
        "Pass as drawn": "1",
        "Need another size or depth": "1",
        "Cannot be substituted": "2",
        "Not tried": "1",
    }
    assert "is not in the catalogue" in signed_in.get(address, {"product": "glue"}).text


@pytest.fixture
def run_select(db, tmp_path):
    def run(name, content, *arguments):
        (tmp_path / name).write_text(content)
        out = io.StringIO()
        try:
            call_command("select", str(tmp_path / name), *arguments, stdout=out, stderr=io.StringIO())
        except SystemExit as end:
            return end.code, out.getvalue()
        except CommandError as error:
            return error.returncode, str(error)
        return 0, out.getvalue()

    return run


def test_the_command_prints_a_list_in_the_file_s_order(run_select):
    cases = [SLAB | {"mark": "A", "country": "AU"}, SLAB | {"mark": "B", "tension": "much"}, PLATE]
    status, out = run_select("cases.json", json.dumps(cases), "--json")
    assert (status, json.loads(out)) == (1, [select(case).as_json() for case in cases])
    assert run_select("one.json", json.dumps(SLAB), "--json")[0] == 0
    assert run_select("broken.json", "{")[0] == 2


def test_the_command_reads_filters_from_a_schedule(run_select):
    schedule = "mark,concrete_strength,cracked,member_thickness,tension,size,country,kind\nA1,32,no,300,20,16,AU,stud\n"
    status, out = run_select("cases.csv", schedule)
    assert status == 0
    assert re.search(r"reo502-xtrem +M16 +5\.8 +110 +0\.42 +Concrete cone", out)
    assert "Out: maxima. Not sold in Australia." in out
    assert "rebar  N16" not in out
