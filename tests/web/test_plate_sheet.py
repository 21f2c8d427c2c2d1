import io
import json
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from django.template.loader import render_to_string
from pypdf import PdfReader

from calculator.engine.core import checking
from calculator.engine.core.display import ratio
from calculator.printing import print_document
from calculator.register.services.checks import check_values
from calculator.register.services.sheets import case_document
from calculator.sheet.columns import width_of
from calculator.sheet.drawing.figures import report_drawing
from calculator.sheet.load_cases import printed_table
from catalogue.store import shipped_catalogue
from tests.plate_pages import LOADS, PLATE

pytestmark = [pytest.mark.django_db, pytest.mark.slow]
SVG = "{http://www.w3.org/2000/svg}"


def document_of(case):
    catalogue = shipped_catalogue()
    return case_document(check_values(case, catalogue), catalogue=catalogue)


def report_of(case):
    return checking.report(check_values(case, shipped_catalogue()))


def views(case):
    return list(ElementTree.fromstring(f"<all>{report_drawing(report_of(case))}</all>").iter(f"{SVG}svg"))


def pages(case):
    pdf = PdfReader(io.BytesIO(print_document(document_of(case))))
    return [" ".join(page.extract_text().split()) for page in pdf.pages]


def anchors(plan):
    return [group[0] for group in plan.iterfind(".//*[@data-anchor]")]


def points(path):
    return [(float(x), float(y)) for x, y in re.findall(r"[ML](-?[\d.]+) (-?[\d.]+)", path.get("d"))]


def test_the_plate_is_drawn_to_scale_with_y_upwards():
    plan = views(PLATE | {"loads": LOADS["1"]})[0]
    (x1, y1), (x2, _), (_, y3), _ = [(float(c.get("cx")), float(c.get("cy"))) for c in anchors(plan)]
    assert x2 > x1
    assert (x2 - x1) / (y1 - y3) == pytest.approx(200 / 280, abs=0.005)


def test_a_moment_that_lifts_the_top_is_drawn_so():
    plan = views(PLATE | {"loads": [{"name": "M", "Mx": 10}]})[0]
    assert [circle.get("fill") != "#fff" for circle in anchors(plan)] == [False, False, True, True]
    hatching = next(path for path in plan.iter(f"{SVG}path") if path.get("stroke") == "#7d8b9a")
    middle = sum(float(circle.get("cy")) for circle in anchors(plan)) / 4
    assert all(y > middle for _, y in points(hatching))


def test_each_turning_arrow_goes_the_way_of_its_positive_load():
    """T turns +x towards +y, Mx lifts +y and My lifts −x. In each view the first axis runs to the right."""
    arcs = [points(path) for path in views(PLATE)[3].iter(f"{SVG}path") if len(points(path)) > 10]
    # The page's y runs downwards.
    turns = [(b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]) for a, b, c in (arc[::6] for arc in arcs)]
    assert ["anticlockwise" if turn < 0 else "clockwise" for turn in turns] == ["anticlockwise"] * 2 + ["clockwise"]


def test_every_shape_of_every_sample_plate_stays_in_its_view():
    for line in (Path(__file__).parents[1] / "data/cases/plate.jsonl").read_text().splitlines():
        case = json.loads(line)["case"]
        for view in views(case):
            drawn = [point for path in view.iter(f"{SVG}path") for point in points(path)]
            _, _, width, height = map(float, view.get("viewBox").split())
            assert all(0 <= x <= width and 0 <= y <= height for x, y in drawn), case["mark"]


def test_page_one_is_enough_and_the_rest_has_every_load_case():
    first, *rest = pages(PLATE | {"loads": LOADS["1"], "standoff": {"type": "grout", "height": 25}})
    for words in ("Pass", "taken as rigid and is not itself checked", "(100, 140)", "Grout", "Specify"):
        assert words in first
    later = " ".join([first, *rest]).partition("Specify")[2]
    assert "1.2G+Wu along −35 −4 18 −9 1.5 0.4" in later
    for words in ("Load case 0.9G+Wu, across", "Conditions.", "Beyond the standard.", "Not checked."):
        assert words in later


def test_a_long_sheet_lists_every_load_case():
    text = " ".join(pages(PLATE | {"loads": [{"name": f"LC{n}", "N": n} for n in range(1, 201)]}))
    assert {f"LC{n}" for n in range(1, 201)} <= set(text.split())
    assert "✕◆" in text


def test_a_wide_number_widens_its_column():
    loads = [{"name": f"LC{n}", "N": -n} for n in range(50)] + [{"name": "Huge", "N": 90000}]
    lines = re.sub(r"<[^>]+>", "\n", printed_table(report_of(PLATE | {"loads": loads}))).splitlines()
    ends = [width_of(found[0]) for line in lines if (found := re.match(r"\s+(N|−7|90000)(?=\s)", line))]
    assert len(ends) >= 3
    assert max(ends) - min(ends) < 0.15


def test_a_refused_plate_still_lists_its_loads():
    html = document_of(PLATE | {"loads": LOADS["1"], "edges": {"right": 100}}).html
    assert "1.2G+Wu along: −35, −4, 18; −9, 1.5, 0.4" in html


def test_the_verdict_gives_the_governing_mode_its_own_figure(passing_case):
    plate = report_of(PLATE | {"loads": [{"name": "Both", "N": 150, "Vx": 45}]})
    row = report_of(passing_case | {"tension": 60, "shear": 30})
    for report, own in ((plate, plate["loads"][0]["utilisation"]["cone"]), (row, row["utilisation"]["tension"])):
        assert 1 < own < report["peak_utilisation"]
        assert f"<b>{ratio(own)}</b>" in render_to_string("sheet/verdict.html", {"report": report, "verdict": "fail"})


@pytest.mark.parametrize("name", ["Total", "TOTALS:", "Sum", "Grand total"])
def test_a_pasted_total_is_checked_and_gets_a_caution(name):
    report = report_of(PLATE | {"loads": f"Name\tN\nSummer\t5\nWind\t7\n{name}\t12"})
    assert [load["name"] for load in report["loads"]] == ["Summer", "Wind", name]
    (caution,) = report["cautions"]
    assert caution.startswith(f"“{name}” is named as a total, but is checked as one more load case.")
