"""What an import's preview says beside a verdict, before anything is saved."""

import csv
import io
import json

from django.urls import reverse

from calculator.engine.core.checking import read_case
from calculator.register.services.entries import save_entry
from tests.files.previews import send, upload
from tests.files.samples import HEADER, MORE_SCHEDULES, REACTIONS, ROW, text_of


def labels(page):
    return [[warning.label for warning in row.warnings] for row in page.context["plan"].rows]


def test_a_row_with_no_load_is_no_pass_in_the_preview_or_the_export(signed_in, project):
    developed = ["A3", "reo502-rebar", "N16", 32, "no", 900, "", ""]
    page = upload(signed_in, project, text_of(HEADER, ROW, ["A2", *ROW[1:-1], ""], developed))
    assert [row["verdict"] for row in page.context["rows"]] == ["pass", "no_load", "pass"]
    assert page.context["plan"].verdicts == {"pass": 2, "no_load": 1}
    for name in ("no-load", "not-passing"):
        filtered = signed_in.get(page.request["PATH_INFO"], {"show": name})
        assert [row["row"].entry.case.mark for row in filtered.context["rows"]] == ["A2"]
        assert "<b>0.00</b>" not in filtered.text
    send(page)
    rows = list(csv.DictReader(io.StringIO(signed_in.get(reverse("export_csv", args=[project.pk])).text)))
    assert (rows[1]["Result: verdict"], rows[1]["Result: utilisation"]) == ("No load", "")


def test_a_spacing_with_no_number_of_anchors_is_seen_even_on_a_later_page(signed_in, project):
    plain = [[f"B{number}", *ROW[1:], ""] for number in range(100)]
    page = upload(signed_in, project, text_of([*HEADER, "spacing"], *plain, [*ROW, 80]))
    assert "spacing not used (1 row)" in page.text
    assert "The spacing of 80 mm was not used" in signed_in.get(page.request["PATH_INFO"], {"show": "warnings"}).text


def test_an_earthquake_load_on_a_plate(signed_in, project):
    plate = json.loads((REACTIONS / "plate.json").read_bytes()) | {"loads": [{"name": "G+Eu+0.3Q", "N": 5}]}
    page = upload(signed_in, project, json.dumps(plate).encode())
    assert labels(page) == [["Not for earthquake"]]
    assert page.text.count("this check is not for earthquake") == 1


def test_a_value_that_was_not_used_is_named(signed_in, project):
    page = upload(signed_in, project, text_of([*HEADER, "steel", "finish"], [*ROW, 316, "HDG"]))
    assert "Finish. Not used" in page.text


def test_marks_that_differ_only_in_their_capitals(signed_in, project, designer, passing_case):
    save_entry(user=designer, project=project, case=read_case(passing_case | {"mark": "CA1"}))
    page = upload(signed_in, project, text_of(HEADER, *([mark, *ROW[1:]] for mark in ("ca1", "B1", "b1", "C1"))))
    assert labels(page) == [["Similar mark"]] * 3 + [[]]
    assert "“ca1” differs from “CA1” in the register" in page.text
    assert "“b1” differs from “B1” in row 3" in page.text
    assert "4 new" in send(page).text


def test_a_quantity_below_the_rows_anchors(signed_in, project):
    header = [*HEADER, "spacing", "anchors", "Qty"]
    page = upload(signed_in, project, text_of(header, [*ROW, 200, 4, 3], ["A2", *ROW[1:], 200, 4, 4]))
    assert labels(page) == [["Quantity too low"], []]
    send(page)
    page = upload(signed_in, project, text_of(header[:-1], [*ROW, 200, 6], ["A2", *ROW[1:], 200, 6]))
    assert labels(page) == [["Quantity too low"], []]


def test_working_loads_get_no_verdict_until_the_user_says_what_they_are(signed_in, project):
    page = upload(signed_in, project, (MORE_SCHEDULES / "working-loads-band.xlsx").read_bytes())
    assert "may hold loads that are not factored" in page.text
    assert (page.context["rows"], "Nothing was saved" in send(page).text) == ([], True)
    meanings = {"Working loads (kN) Tension": "tension", "Working loads (kN) Shear": "shear"}
    assert send(page, "preview", meanings).context["rows"][0]["loads"] == "N* 10 kN\nV* 5 kN"


def test_a_doubt_from_a_title_can_be_settled(signed_in, project):
    page = upload(signed_in, project, text_of(["Replaces the working loads of rev A"], HEADER, ROW))
    assert "going by row 1" in page.text
    send(send(page, "preview", {"tension": "tension"}))
    assert project.entries.get().current.case["tension"] == 10
