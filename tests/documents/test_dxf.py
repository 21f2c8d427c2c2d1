import json
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from calculator.documents.services import dxf_details
from calculator.documents.services.mark_details import unsaved_detail
from tests.documents.drawings import anchors, dimensions, read_dxf, words
from tests.engine.with_examples import catalogue, check
from tests.expected import expected_cases
from tests.records import PLATE, add, edit, issued_unprinted
from tests.situations import BARRIER, LEDGER

pytestmark = pytest.mark.slow

UNEVEN = PLATE | {
    "plate": {"width": 500, "length": 400, "thickness": 32},
    "positions": [[-200, -150], [-60.5, -150], [200, -150], [-200, 150], [200, 150]],
    "edges": {"left": 350, "top": 3000},
    "standoff": {"type": "grout", "height": 25},
}


def get(client, entry, number=1):
    return client.get(reverse("detail_dxf", args=[entry.pk, number]), follow=True)


@pytest.fixture
def drawn(signed_in, designer, project):
    return lambda case, **details: read_dxf(get(signed_in, add(designer, project, case, **details)).content)


def test_a_plate_is_drawn_at_full_size_about_its_centre(drawn):
    document = drawn(UNEVEN)
    assert document.units == 4  # Millimetres.
    assert anchors(document) == sorted(map(tuple, UNEVEN["positions"]))
    assert {circle.dxf.radius for circle in document.modelspace().query('*[layer=="ANCHORS"]')} == {10}
    assert dimensions(document) == {
        *("50", "139.5", "260.5", "300", "500 PL", "400 PL", "150 EXACT", "2850 EXACT NTS"),
        *("200 EMBED", "500 MIN", "Ø25 HOLE", "25 MAX", "32 PL"),
    }
    left_edge = document.modelspace().query('LWPOLYLINE[layer=="CONCRETE"]')[1]
    assert {x for x, _ in left_edge.vertices()} == {-350}
    assert "0" not in {entity.dxf.layer for entity in document.modelspace()}


def test_a_row_runs_from_the_origin(drawn, passing_case):
    document = drawn(passing_case | {"anchors": 5, "spacing": 300, "edge": 150, "side_edge": 400, "shear": 0})
    assert anchors(document) == [(0, 0), (300, 0), (600, 0), (900, 0), (1200, 0)]
    assert {"300 TYP", "4 × 300 = 1200", "150 MIN", "400 MIN", "125 EMBED"} <= dimensions(document)


def test_a_very_long_row_says_how_much_of_it_is_shown(drawn, passing_case):
    document = drawn(passing_case | {"anchors": 500, "spacing": 400, "shear": 0})
    assert len(anchors(document)) == 100
    assert "100 OF 500 SHOWN" in words(document)
    assert "500-M16" in words(document)


def test_a_ledger_is_an_elevation_with_its_maximum_spacing(drawn, project):
    document = drawn(LEDGER)
    greatest = project.entries.get().current.report["max_spacing"]
    assert anchors(document) == [(400 * index, 0) for index in range(6)]
    assert f"400 ({greatest:g} MAX)" in dimensions(document)
    assert "ELEVATION" in words(document)


@pytest.mark.parametrize(("orientation", "down"), [("floor", (0, -1)), ("wall", (-1, 0)), ("overhead", (0, 1))])
def test_the_section_is_the_way_up_that_it_is_built(drawn, passing_case, orientation, down):
    space = drawn(passing_case, orientation=orientation).modelspace()
    hole, stud = (space.query(f'*[layer=="{layer}"]')[0].vertices() for layer in ("HOLES", "ANCHORS-SECTION"))
    into_hole, along_stud = ([x * down[0] + y * down[1] for x, y in points] for points in (hole, stud))
    assert max(into_hole) - min(into_hole) == pytest.approx(125)
    assert max(along_stud) == pytest.approx(max(into_hole))
    assert min(along_stud) < min(into_hole)


@pytest.mark.parametrize("name", ["plate", "reo502-xtrem", "reo502-rebar", "maxima"])
def test_each_anchor_of_the_expected_cases_is_where_its_case_puts_it(name):
    passes = [line["case"] for line in expected_cases(name) if line["expected"]["verdict"] == "pass"][:8]
    assert len(passes) == 8
    for case in passes:
        detail = unsaved_detail(check(**case), "A", {}, catalogue())
        row = [(index * case.get("spacing", 0), 0) for index in range(case.get("anchors", 1))]
        document = read_dxf(dxf_details.details_dxf("", [detail]))
        assert anchors(document) == sorted(map(tuple, case.get("positions", row)))


def test_only_an_issue_is_not_marked_as_a_draft(signed_in, designer, project):
    entry = add(designer, project, BARRIER)
    draft = get(signed_in, entry)
    assert "DRAFT.dxf" in draft["Content-Disposition"]
    assert "DRAFT: NOT FOR CONSTRUCTION\n4-M12" in words(read_dxf(draft.content))
    assert "DRAFT" not in words(read_dxf(get(signed_in, issued_unprinted(entry)).content))


@pytest.mark.parametrize("route", ["detail_dxf", "drilling_template"])
@pytest.mark.parametrize(
    ("later", "number", "refusal"),
    [
        ({"tension": 60}, 2, "Revision 2 does not pass"),
        ({"edge": 20}, 2, "Revision 2 does not pass"),
        ({"tension": 0, "shear": 0}, 2, "No load: revision 2"),
        ({"tension": 60}, 1, "Do not install. Revision 1 fails"),
        ({"depth": 140}, 1, "Revision 1 is superseded by revision 2"),
    ],
)
def test_what_must_not_be_built_is_not_drawn(signed_in, designer, project, passing_case, route, later, number, refusal):
    entry = edit(designer, issued_unprinted(add(designer, project, passing_case)), **later)
    if "superseded" in refusal:
        issued_unprinted(entry)
    response = signed_in.get(reverse(route, args=[entry.pk, number]), follow=True)
    assert "Content-Disposition" not in response
    assert refusal in response.text


def test_a_project_has_each_sound_detail_and_names_the_rest(signed_in, designer, project, passing_case, monkeypatch):
    url = reverse("anchor_schedule_dxf", args=[project.pk])
    assert "There is no passing design to draw" in signed_in.get(url, follow=True).text
    issued_unprinted(add(designer, project, BARRIER))
    add(designer, project, PLATE)
    edit(designer, issued_unprinted(add(designer, project, passing_case | {"mark": "W1"})), tension=60)

    current = read_dxf(signed_in.get(url).content)
    plate, post = sorted(anchors(current), key=lambda at: at[1])[:4], sorted(anchors(current), key=lambda at: at[1])[4:]
    assert sorted(post) == sorted(map(tuple, BARRIER["positions"]))
    assert sorted([x, y - plate[0][1] - 125] for x, y in plate) == sorted(PLATE["positions"])
    assert "NOT DRAWN: W1. It fails." in words(current)

    issued = read_dxf(signed_in.get(url, {"scope": "issued"}).content)
    assert len(anchors(issued)) == 4
    assert "NOT DRAWN: W1. Do not install." in words(issued)
    assert "NOT DRAWN: BP1. No revision has been issued." in words(issued)

    monkeypatch.setattr(dxf_details, "MAX_DETAILS", 1)
    assert "holds at most 1 details, and this would have 2" in signed_in.get(url, follow=True).text


def test_typed_text_is_no_code_and_no_entity(drawn, passing_case):
    typed = r"Ōtaki {\C1;\P} 50%%c %<\AcVar Login>% a^Jb \U+0041"
    document = drawn(passing_case | {"mark": typed}, location="Level 1\n0\nCIRCLE")
    assert f"DETAIL {typed}, REV 1" in words(document)
    assert "Level 1 0 CIRCLE" in words(document)


def test_calc_draws_its_passes(db, tmp_path, passing_case):
    cases, out = tmp_path / "cases.json", tmp_path / "out.dxf"
    cases.write_text(json.dumps([passing_case | {"mark": "Weak", "tension": 60}, PLATE]))
    with pytest.raises(SystemExit, match="1"):
        call_command("calc", cases, "--dxf", out)
    document = read_dxf(out.read_bytes())
    assert anchors(document) == sorted(map(tuple, PLATE["positions"]))
    assert "NOT DRAWN: Weak. It fails." in words(document)
    assert "DRAFT: NOT FOR CONSTRUCTION" in words(document)

    cases.write_text(json.dumps(passing_case | {"tension": 60}))
    with pytest.raises(SystemExit, match="1"):
        call_command("calc", cases, "--dxf", out)
    assert anchors(read_dxf(out.read_bytes())) == []
    for path, cause in ((cases, "would overwrite"), (tmp_path / "no" / "out.dxf", "a folder that exists")):
        with pytest.raises(CommandError, match=cause):
            call_command("calc", cases, "--dxf", path)


def test_the_site_starts_without_ezdxf():
    script = "import django, sys; django.setup(); import anchorsite.urls; sys.exit('ezdxf' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
