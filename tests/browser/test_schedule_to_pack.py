from playwright.sync_api import expect

from tests.browser.steps import downloaded_text, enter, press
from tests.files.samples import SCHEDULES
from tests.people import PASSWORD
from tests.site.commands import Site


def create_account(page, link, **values):
    page.goto(link)
    enter(page, **values, password=PASSWORD, password_again=PASSWORD)
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Sign out")).to_be_visible()


def with_all(page, button):
    page.get_by_label("Tick all on this page").check()
    press(page, button)


def test_two_people_take_an_imported_schedule_through_checking_to_an_issued_pack(new_context, tmp_path):
    with Site(tmp_path / "home").serving() as server:
        designer, checker = (new_context(base_url=server.url).new_page() for _ in range(2))
        set_up = server.set_up_link
        create_account(designer, set_up, firm_name="Example Engineers", name="Test designer", email="d@example.com")
        designer.goto("/accounts/people/")
        designer.fill("#id_email", "checker@example.com")
        designer.keyboard.press("Enter")
        create_account(checker, designer.locator("input[readonly]").input_value(), name="Test checker")

        designer.goto("/projects/new/")
        designer.get_by_label("Project name").fill("Example building")
        designer.keyboard.press("Enter")
        designer.get_by_role("link", name="Import and export").click()
        designer.get_by_label("Schedule file").set_input_files(SCHEDULES / "workbook.xlsx")
        press(designer, "Preview")
        press(designer, "Save 6 entries")
        with_all(designer, "Submit")
        expect(designer.get_by_text("Submitted 6 entries for checking.")).to_be_visible()

        checker.goto(designer.url)
        with_all(checker, "Mark as checked")
        expect(checker.get_by_role("cell", name="Checked")).to_have_count(6)

        designer.reload()
        with_all(designer, "Issue…")
        expect(designer.get_by_text("Only a pass can be issued.")).to_contain_text(["A3", "A5"])
        press(designer, "Issue")
        designer.get_by_role("link", name="Documents").click()
        designer.get_by_label("Issued revisions only").check()
        press(designer, "Build the pack")
        expect(designer.get_by_role("status")).to_have_text("The pack is ready.")
        pack = downloaded_text(designer, "Download the pack")
    # Four sheets, the design basis and the schedule.
    assert (pack.count("Page 1 of"), pack.count("Checker Test checker")) == (4 + 2, 4)
    assert "NOT ISSUED" not in pack
