import re

from playwright.sync_api import expect

from tests.browser.steps import downloaded_text, enter, press


def test_the_tutorial_leads_to_an_issued_sheet(visit_as, designer, pytestconfig):
    tutorial = (pytestconfig.rootpath / "docs" / "tutorial.md").read_text("utf-8")
    page = visit_as(designer)
    page.get_by_role("link", name="New project").click()
    enter(page, name="Tutorial")
    press(page, "Create project")
    page.get_by_role("link", name="New design").first.click()
    page.get_by_role("link", name="Balustrade post").click()
    enter(page, barrier_height="1100", barrier_spacing="1.5 m")
    expect(page.locator(".job-answer")).to_contain_text(re.search(r"at up to \d+ mm centres", tutorial)[0])

    enter(page, barrier_line_load_preset="Tables or fixed seats, retail, car park walkways")
    expect(page.locator("#verdict")).to_contain_text("Fail Bond governs under “Line inward”")
    page.locator(".fixes li", has_text=re.search(r"Post spacing \d+ mm", tutorial)[0]).get_by_role("button").click()
    expect(page.locator("#verdict")).to_contain_text("Pass")
    press(page, "Next")
    expect(page.locator("#id_plate_width")).to_have_value("170")
    enter(page, steel="A4/316 stainless")
    press(page, "Next")
    expect(page.get_by_role("link", name="Table 2a", exact=True).first).to_be_visible()
    for step in range(3, 7):
        press(page, "Next")
        expect(page.get_by_role("heading", level=1)).to_contain_text(f"Step {step}")
    enter(page, mark="BAL1", quantity="48")
    press(page, "Save to the register")

    press(page, "Issue alone…")
    page.get_by_role("checkbox").check()
    press(page, "Issue")
    sheet = downloaded_text(page)
    assert re.search(r"^> (.*)", tutorial, re.M)[1] in sheet
    assert ("not independently checked" in sheet, "DRAFT" in sheet) == (True, False)
