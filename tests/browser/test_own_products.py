"""Two engineers enter and check a made-up adhesive, then issue a seismic base plate with it."""

import pytest
from playwright.sync_api import expect

from calculator.models import Project
from tests.browser.steps import assert_accessible, downloaded_text, enter, press

pytestmark = pytest.mark.slow

PDF = {"name": "Assessment.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.7 made up"}
TABLES = {
    "dimensions": """Threaded rod M16 M20
Nominal drill hole diameter d0 [mm] 18 22
Effective embedment depth hef,min [mm] 80 90
hef,max [mm] 320 400
Minimum spacing smin [mm] 75 95
Minimum edge distance cmin [mm] 50 60""",
    "range-1": """Threaded rod M16 M20
τRk,ucr [N/mm²] 15 15
τRk,cr [N/mm²] 9,0 85
τRk,C1 [N/mm²] 7,5 7,0
τRk,C2 [N/mm²] 4,4 4,6""",
    "shear-C2": "\tM16\tM20\nGrade 8.8\t40\t68",
}


def paste(page, key):
    part = page.locator(f"#{key}")
    if part.evaluate("part => part.tagName") == "DETAILS":
        part.locator("> summary").click()
    part.get_by_text("Paste this table").click()
    part.locator("textarea").fill(TABLES[key])
    part.get_by_role("button", name="Fill the table").click()
    expect(part.locator(".paste-notes")).to_contain_text("was read as")


def enter_product(page):
    page.get_by_role("link", name="Add a product").click()
    assert_accessible(page)
    for label, text in {
        "Maker": "Example Fixings",
        "Product name": "Epoxy 600",
        "Assessment": "Made-up values, not for design",
        "Date of the assessment": "2025-01-01",
        "Short-term temperature of range 1": "40",
        "Long-term temperature of range 1": "24",
        "Installation factor for a dry hole": "1,0",
    }.items():
        page.get_by_label(label, exact=True).fill(text)
    page.get_by_label("Grade 8.8", exact=True).check()
    page.set_input_files("#pdf", PDF)
    for key in TABLES:
        paste(page, key)
    expect(page.locator("#live")).to_contain_text("Cracked bond of M20 in range 1 is 85 MPa")
    assert_accessible(page)

    page.get_by_label("Cracked bond of M20 in range 1", exact=True).fill("8,5")
    expect(page.locator("#live")).not_to_contain_text("85 MPa")
    page.get_by_label("Concrete", exact=True).select_option("C2")
    expect(page.locator("#live")).to_contain_text("not filled")
    expect(page.locator("#live svg")).to_be_visible()
    page.get_by_label("I confirm that the assessment's splitting distance").check()
    press(page, "Save for checking")
    expect(page.get_by_text("It is waiting for an engineer")).to_be_visible()


def check_product(page):
    page.get_by_role("link", name="Example Fixings Epoxy 600").click()
    assert_accessible(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="Open the assessment").click()
    assert download.value.path().read_bytes() == PDF["buffer"]
    page.get_by_label("I have compared every value").check()
    press(page, "Mark version 1 as checked")
    expect(page.locator("#check")).to_contain_text("Test checker checked it")


def design_plate(page, project):
    page.goto(f"/design/new/?project={project.pk}&step=all")
    press(page, "Base plate")
    press(page, "Column base")
    enter(page, product="example-fixings-epoxy-600")
    expect(page.locator("#id_seismic_category")).to_be_visible()
    enter(page, size="M20", steel="8.8", cracked="true", seismic_category="C2")
    enter(page, depth="200", concrete_strength="32", member_thickness="400", mark="BP1")
    enter(page, standoff_type="", standoff_height="")
    enter(page, loads="G+Eu, 20, 10, 0, 0, 0, 0, earthquake")
    expect(page.locator("#load-table")).to_contain_text("G+Eu")
    expect(page.locator("#verdict")).to_contain_text("Pass")
    press(page, "Save to the register")


def act_on_all(page, project, *buttons):
    page.goto(project.get_absolute_url())
    page.get_by_label("Tick all on this page").check()
    for button in buttons:
        press(page, button)


def test_two_engineers_enter_and_check_a_product_and_issue_a_c2_plate_in_new_zealand(visit_as, firm, designer, checker):
    project = Project.objects.create(firm=firm, name="Example canopy", country="NZ")
    designing = visit_as(designer, "/catalogue/")
    enter_product(designing)
    checking = visit_as(checker, "/catalogue/")
    check_product(checking)

    design_plate(designing, project)
    act_on_all(designing, project, "Submit")
    act_on_all(checking, project, "Mark as checked")
    act_on_all(checking, project, "Issue…", "Issue")
    expect(checking.get_by_text("Issued BP1.")).to_be_visible()

    checking.goto(f"/entries/{project.entries.get().pk}/revisions/1/sheet/")
    sheet = downloaded_text(checking)
    for words in ("Example Fixings Epoxy 600", "Made-up values, not for design", "C2"):
        assert words in sheet
    assert "Ramset Epoxy" not in sheet
