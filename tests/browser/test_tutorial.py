import re
from textwrap import dedent

from playwright.sync_api import expect

from tests.browser.steps import downloaded_text, enter, press


def test_the_tutorial_leads_to_an_issued_sheet(visit_as, designer, pytestconfig):
    tutorial = (pytestconfig.rootpath / "docs" / "tutorial.md").read_text("utf-8")
    page = visit_as(designer)
    page.get_by_role("link", name="New project").click()
    enter(page, name="Tutorial")
    press(page, "Create project")
    page.get_by_role("link", name="New design").first.click()
    page.get_by_text("I know the anchor: go to step 1").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Step 1")
    press(page, "Base plate")
    press(page, "Balustrade post")
    expect(page.locator("#id_plate_width")).to_have_value("170")
    loads = dedent(re.search(r"```text\n(.*?) *```", tutorial, re.S)[1])
    enter(page, size="M10", steel="A4/316 stainless", depth="70", plate_thickness="16", loads=loads)
    press(page, "Next")

    enter(page, concrete_strength="32", cracked="Cracked")
    expect(page.locator("#verdict")).to_contain_text("Fail Bond governs under “1.5Q inwards”")
    page.locator(".fixes li", has_text="Size M12").get_by_role("button").click()
    expect(page.locator("#verdict")).to_contain_text("Pass")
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
