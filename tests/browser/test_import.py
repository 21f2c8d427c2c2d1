from django.urls import reverse
from playwright.sync_api import expect

from calculator.exchange.services.import_jobs import run_import
from calculator.models import ImportJob
from tests.browser.steps import assert_accessible
from tests.files.samples import HEADER, ROW, SCHEDULES, text_of


def test_a_schedule_goes_through_its_preview_into_the_register(visit_as, designer, project):
    page = visit_as(designer, project.get_absolute_url())
    page.set_viewport_size({"width": 360, "height": 800})
    page.get_by_role("link", name="Import and export").click()
    page.get_by_label("Schedule file").set_input_files(SCHEDULES / "as-drawn.csv")
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("1 column was not understood")).to_be_visible()
    assert_accessible(page)
    page.get_by_label("What column P (“Remarks”) holds").select_option(label="Not needed")
    page.get_by_role("button", name="Save 6 entries").click()
    expect(page.get_by_text("Imported as-drawn.csv: 6 new")).to_be_visible()
    assert project.entries.count() == 6


def test_a_warning_is_seen_before_saving_and_a_double_click_saves_once(visit_as, designer, project):
    page = visit_as(designer, reverse("import", args=[project.pk]))
    page.get_by_label("Or paste cells").fill(text_of([*HEADER[1:], "spacing"], [*ROW[1:], 80]).decode())
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("cell", name="Spacing not used")).to_contain_text("Pass")
    assert_accessible(page)
    page.get_by_role("button", name="Save 1 entry").dblclick()
    expect(page.get_by_role("link", name="A1", exact=True)).to_be_visible()
    assert project.entries.count() == 1


def paste(page, *rows):
    page.get_by_role("link", name="Import and export").click()
    page.get_by_label("Or paste cells").fill(text_of(*rows).decode())
    page.get_by_role("button", name="Preview").click()


def test_doubts_are_settled_by_one_press_and_a_heading_is_remembered(visit_as, designer, project):
    page = visit_as(designer, project.get_absolute_url())
    header = [*HEADER[:-1], "Pull", "spacing"]
    paste(page, header, ["A1", "Reo 502", "4-M16", *ROW[3:], "200 CTS"])
    page.get_by_label("What column H (“Pull”) holds").select_option("tension")
    page.get_by_label("Which product is “Reo 502” with studs?").select_option("reo502-xtrem")
    page.get_by_label("How is “4-M16” laid out?").select_option(label="4 anchors in one straight row")
    assert_accessible(page)
    page.get_by_role("button", name="Save 1 entry").click()
    expect(page.get_by_text("1 new, 0 updated")).to_be_visible()
    paste(page, header, ["A2", *ROW[1:], ""])
    expect(page.get_by_text("“Pull” is Tension per anchor")).to_be_visible()
    assert_accessible(page)


def test_a_large_import_shows_progress_can_be_cancelled_and_ends_at_the_register(visit_as, designer, project):
    page = visit_as(designer, project.get_absolute_url())
    paste(page, HEADER, *([f"A{number}", *ROW[1:]] for number in range(501)))
    page.get_by_role("button", name="Save 501 entries").dblclick()
    page.get_by_role("button", name="Cancel the import").click()
    expect(page.get_by_text("Nothing was saved. You cancelled it.")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Back to the preview").click()
    page.get_by_role("button", name="Save 501 entries").click()
    expect(page.get_by_text("Waiting for a worker")).to_be_visible()
    job = ImportJob.objects.filter(finished_at=None)
    job.update(status="running", rows_read=501, rows_checked=250)
    expect(page.get_by_text("Checked 250 of 501 rows.")).to_be_visible()
    assert_accessible(page)
    job.update(status="queued")
    run_import.call(job.get().pk)
    expect(page.get_by_text("Imported Pasted cells: 501 new")).to_be_visible()
    page.get_by_role("link", name="Import and export").click()
    expect(page.get_by_text("501 new, 0 updated")).to_be_visible()
    assert_accessible(page)
