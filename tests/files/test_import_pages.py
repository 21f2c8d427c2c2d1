import io
import json
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from openpyxl import load_workbook
from pypdf import PdfWriter

from calculator.engine.core.checking import read_case
from calculator.models import Draft, Project, Upload
from calculator.register.services.entries import save_entry
from tests.files.previews import send, upload
from tests.files.samples import HEADER, REACTIONS, ROW, SCHEDULES, text_of, workbook_of

pytestmark = pytest.mark.slow


@pytest.fixture
def preview(signed_in, project):
    return lambda content, into=project: upload(signed_in, into, content)


def stored(project):
    rows = project.entries.values_list("mark", "location", "drawing_reference", "quantity", "current__case")
    return {mark: rest for mark, *rest in rows}


def test_nothing_is_saved_until_unknown_columns_are_confirmed(preview, project):
    page = preview((SCHEDULES / "as-drawn.csv").read_bytes())
    assert [row["verdict"] for row in page.context["rows"]] == ["pass", "pass", "fail", "pass", "fail", "pass"]
    assert "LEVEL 3" in page.text
    assert "First say what these columns hold" in send(page).text
    assert not stored(project)
    assert "6 new, 0 updated" in send(page, columns={"Remarks": "unused"}).text
    location, _, quantity, case = stored(project)["A1"]
    assert (location, quantity, case["product"], case["edge"]) == ("Café balustrade, level 2", 48, "reo502-xtrem", 70)
    assert not Upload.objects.exists()


def test_the_unit_in_an_unknown_heading_follows_the_column(preview):
    page = send(preview(text_of([*HEADER[:-1], "Pull (kip)"], ROW)), "preview", {"Pull (kip)": "tension"})
    assert "is in “kip”" in page.text


def test_two_columns_for_one_field_can_be_settled(preview):
    page = preview(text_of([*HEADER, "N*"], [*ROW, 20]))
    assert "both mean Tension" in page.text
    assert send(page, "preview", {"tension": "unused"}).context["rows"][0]["loads"].startswith("N* 20 kN")


def test_worksheets_can_be_left_out(preview):
    page = preview(workbook_of(HEADER, ROW, prepare=lambda sheet: sheet.parent.copy_worksheet(sheet)))
    assert "Mark “A1” is given in both row 2 of sheet “Sheet” and row 2 of sheet “Sheet Copy”" in page.text
    assert [row["row"].place for row in send(page, "preview", sheets=[1]).context["rows"]] == [
        "row 2 of sheet “Sheet Copy”"
    ]


def test_one_unreadable_row_saves_none(preview, project):
    page = preview(text_of(HEADER, ROW, ["A2", *ROW[1:-1], "TBC"]))
    assert "Row 3" in page.text
    assert "Column H (“tension”):</b> Tension per anchor must be a number" in page.text
    assert "Nothing was saved" in send(page, with_refused="on").text
    assert not stored(project)


def test_a_case_out_of_scope_is_saved_only_when_asked(preview, project):
    page = preview(text_of(HEADER, [*ROW[:-2], 5, 10]))
    assert "Tick the box" in send(page).text
    send(page, with_refused="on")
    assert project.entries.get().verdict == "refused"


def test_defaults_fill_new_entries_and_an_update_keeps_what_has_no_column(preview, project, designer, passing_case):
    save_entry(user=designer, project=project, case=read_case(passing_case | {"edge": 200}), location="Roof")
    project.defaults = {"product": "reo502-xtrem", "concrete_strength": 40, "cracked": True, "member_thickness": 300}
    project.save()
    page = preview(text_of(["mark", "size", "tension", "shear"], ["A1", "M16", 25, ""], ["A2", 12, 5, 1]))
    for text in ("edge distance 200 mm", "concrete strength 40 MPa", "Shear per anchor: 10 kN → <b>not given"):
        assert text in page.text
    send(page)
    entries = stored(project)
    del passing_case["shear"]
    assert entries["A1"] == ["Roof", "", 1, passing_case | {"edge": 200, "tension": 25}]
    assert entries["A2"][-1] == project.defaults | {"mark": "A2", "size": "M12", "tension": 5, "shear": 1}


@pytest.mark.parametrize("existed", [True, False])
def test_a_colleagues_save_since_the_preview_is_not_overwritten(preview, project, checker, passing_case, existed):
    entry = save_entry(user=checker, project=project, case=read_case(passing_case)) if existed else None
    page = preview(text_of(HEADER, ROW))
    save_entry(user=checker, project=project, case=read_case(passing_case | {"tension": 30}), entry=entry)
    page = send(page)
    assert "gone out of date" in page.text
    assert "30 kN → <b>10 kN" in page.text
    assert stored(project)["A1"][-1]["tension"] == 30


def test_pasted_cells_and_a_paste_that_cannot_be_read(signed_in, project):
    address, cells = reverse("import", args=[project.pk]), (SCHEDULES / "pasted.txt").read_text("utf-8")
    assert len(signed_in.post(address, {"pasted": cells}, follow=True).context["rows"]) == 6
    page = signed_in.post(address, {"pasted": "just a <b>note"})
    assert "No header row" in page.text
    assert "just a &lt;b&gt;note" in page.text


def test_an_upload_is_its_owners_alone_and_old_ones_are_purged(preview, client, checker, viewer, project):
    address = preview(text_of(HEADER, ROW)).request["PATH_INFO"]
    client.force_login(checker)
    assert client.get(address).status_code == client.post(address, {"action": "discard"}).status_code == 404
    Upload.objects.update(created_at=timezone.now() - timedelta(days=3))
    preview(text_of(HEADER, ROW))
    client.force_login(viewer)
    assert preview(text_of(HEADER, ROW)).status_code == 403
    assert Upload.objects.get().owner == checker


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
def test_an_export_imports_back_unchanged(signed_in, preview, project, designer, passing_case, kind):
    plate = json.loads((REACTIONS / "plate.json").read_bytes())
    loads = [{"name": f"={n}, 1.2G + Wu on the long face", "N": n / 70, "Vx": -1.125} for n in range(1000)]
    cases = [
        passing_case | {"mark": "=1+1", "tension": 0.1 + 0.2, "shear": 1.125, "max_temperature": -5},
        passing_case | {"mark": "007", "size": "16", "product": "Ramset ChemSet Reo 502 Xtrem"},
        passing_case | {"mark": "Total"},
        plate | {"loads": loads},
        plate
        | {"mark": "-", "loads": loads[:1], "standoff": {"type": "grout", "height": 20}, "dense_reinforcement": False},
    ]
    for case in cases:
        save_entry(
            user=designer, project=project, case=read_case(case), location="'@Tāmaki,\n“中”", drawing_reference="N/A"
        )
    content = signed_in.get(reverse(f"export_{kind}", args=[project.pk])).content
    other = Project.objects.create(firm=project.firm, name="Other")
    send(preview(content, other))
    expected = stored(project)
    expected["007"][-1] |= {"size": "M16", "product": "reo502-xtrem"}
    implied = {"steel": "5.8", "finish": "zinc", "depth": 125, "hole": "dry", "max_temperature": 40, "sustained": False}
    implied |= {"seismic_category": "none", "filled_holes": False}
    for *_, case in expected.values():
        case |= implied | ({} if "plate" in case else {"method": "sheet"}) | case
    assert stored(other) == expected

    save_entry(user=designer, project=project, case=read_case(passing_case | {"tension": "TBC", "edge": -5}))
    content = signed_in.get(reverse(f"export_{kind}", args=[project.pk])).content
    plan = preview(content).context["plan"]
    assert (plan.outcomes, plan.blocked, plan.unknown_columns, plan.file.notes) == ({"unchanged": 6}, 0, [], [])
    if kind == "csv":
        assert "\n'=1+1," in content.decode()
    else:
        assert {cell.value: cell.data_type for cell in load_workbook(io.BytesIO(content)).active["A"]}["=1+1"] == "s"


def pdf_with(*attachments):
    writer, content = PdfWriter(), io.BytesIO()
    writer.add_blank_page(100, 100)
    for attachment in attachments:
        writer.add_attachment("case.json", json.dumps(attachment).encode())
    writer.write(content)
    return content.getvalue()


def test_a_sheets_pdf_reopens_its_design(signed_in, project, designer, passing_case):
    entry = save_entry(user=designer, project=project, case=read_case(passing_case | {"edge": 187}))
    pdf = signed_in.get(reverse("sheet_pdf", args=[entry.pk, 1])).content
    answer = signed_in.post(reverse("reopen", args=[project.pk]), {"file": SimpleUploadedFile("a.pdf", pdf)})
    assert (answer.status_code, Draft.objects.get().typed["edge"]) == (302, "187")


def test_a_pdf_of_many_designs_offers_each(signed_in, passing_case):
    pdf = pdf_with([passing_case, passing_case | {"mark": "B2"}])
    designs = signed_in.post(reverse("reopen"), {"file": SimpleUploadedFile("a.pdf", pdf)}).context["designs"]
    signed_in.post(reverse("reopen"), {"case": designs[1][1]})
    assert Draft.objects.get().typed["mark"] == "B2"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"mark,size", "not a PDF"),
        (pdf_with(), "carries no design"),
        (pdf_with([7]), "damaged"),
        (b"%PDF-1.7", "damaged"),
    ],
    ids=range(4),
)
def test_a_pdf_without_a_design_is_refused(signed_in, content, message):
    assert message in signed_in.post(reverse("reopen"), {"file": SimpleUploadedFile("a.pdf", content)}).text
