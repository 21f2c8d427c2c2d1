import re

from playwright.sync_api import expect

from calculator.designing.services import drafts
from calculator.designing.wizard.design import typed_from_case
from calculator.engine.core.checking import read_case
from calculator.register.services.entries import save_entry
from tests.browser.steps import assert_accessible, press
from tests.pdfs import pdf_pages
from tests.plate_pages import PLATE, REACTIONS


def test_from_a_starting_point_through_reactions_to_the_pdf(visit_as, designer, project):
    page = visit_as(designer, f"/design/new/?project={project.pk}&step=all")
    faults = []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text) if message.type == "error" else None)
    press(page, "Base plate")
    press(page, "Column base")
    expect(page.locator("#verdict")).to_contain_text("Not checked yet")
    page.select_option("#id_size", "M20")
    page.select_option("#id_steel", "8.8")
    page.select_option("#id_cracked", "true")
    for name, text in {"depth": "200", "concrete_strength": "32", "mark": "BP1", "anchor_to_right": "275"}.items():
        page.fill(f"#id_{name}", text)
    expect(page.locator("#results")).to_contain_text("are named as examples")
    expect(page.locator('#view-plan .lit[data-field~="edge_right"] text')).to_have_text("275")

    page.select_option("#id_pattern", "2x1")
    expect(page.get_by_label("with 2 numbered anchors")).to_be_visible()
    expect(page.locator("#field_pattern_y")).to_contain_text("Not used")
    page.select_option("#id_pattern", "2x2")
    expect(page.get_by_label("with 4 numbered anchors")).to_be_visible()
    page.locator("#load-table").get_by_text("Example gravity").click()
    expect(page.locator(".drawing-key")).to_contain_text("Under “Example gravity”")
    expect(page.locator(".stale, .outdated")).to_have_count(0)
    assert_accessible(page)

    press(page, "Import support reactions")
    assert_accessible(page)
    page.set_input_files("#id_file", REACTIONS / "space-gass.txt")
    press(page, "Preview")
    assert_accessible(page)
    press(page, "Confirm and check the supports")
    assert_accessible(page)
    press(page, "Take these loads of support 1")
    expect(page.locator("#id_loads")).to_have_value(re.compile(r"^Support 1: 1\.35G, -120, 2, 0"))
    expect(page.locator("#id_anchor_to_right")).to_have_value("275")
    expect(page.locator("#verdict")).to_contain_text("Pass")

    press(page, "All on one page")
    press(page, "Save to the register")
    entry = project.entries.get()
    page.goto(f"/entries/{entry.pk}/revisions/{entry.revision_number}/sheet/")
    assert_accessible(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download PDF").click()
    first, *rest = pdf_pages(download.value.path().read_bytes())
    assert "BP1 (4 anchors)" in first
    assert "checked as flexible" in first
    assert "Support 1: 1.2G+Wu along" in " ".join([first, *rest])
    # htmx logs these two when typing replaces a request that is still on its way.
    assert [fault for fault in faults if not str(fault).startswith(("htmx:sendAbort", "htmx:afterRequest"))] == []


def test_revised_reactions_are_previewed_and_saved_once(visit_as, designer, project):
    own = PLATE | {"mark": "BP1-7", "size": "M24", "depth": 260, "loads": [{"name": "Impact", "Vx": 12}]}
    entry = save_entry(user=designer, project=project, case=read_case(own))
    draft = drafts.keep_draft(user=designer, typed=typed_from_case(PLATE) | {"project": str(project.pk)})
    page = visit_as(designer, f"/design/{draft}/reactions/new/")
    page.set_input_files("#id_file", REACTIONS / "sap2000.csv")
    press(page, "Preview")
    press(page, "Confirm and check the supports")
    page.check("#id_update")
    press(page, "Save to the register")
    expect(page.get_by_role("listitem").filter(has_text="BP1-7")).to_contain_text("Goes “Impact”")
    assert_accessible(page)
    page.get_by_role("button", name="Save the ticked entries").dblclick()
    expect(page.get_by_text("1 new, 1 updated")).to_be_visible()
    saved = project.entries.get(pk=entry.pk)
    assert (saved.version, saved.current.case["size"]) == (entry.version + 1, "M24")
