from playwright.sync_api import expect

from calculator.designing.services import drafts
from calculator.designing.wizard.design import typed_from_case
from tests.browser.steps import assert_accessible, press
from tests.plate_pages import PLATE

UPLIFT = dict.fromkeys(range(1, 41), 5) | {33: 900, 8: 600, 21: 20}
FILE = "Node,Case,FX (kN),FY (kN),FZ (kN),MX (kNm),MY (kNm),MZ (kNm)\n" + "".join(
    f"{node},Wind,0,0,{-uplift},0,0,0\n" for node, uplift in UPLIFT.items()
)


def test_the_worst_of_forty_is_first_and_the_lists_sort_and_filter(visit_as, designer):
    page = visit_as(
        designer, f"/design/{drafts.keep_draft(user=designer, typed=typed_from_case(PLATE))}/reactions/new/"
    )
    page.set_input_files("#id_file", {"name": "frame.csv", "mimeType": "text/csv", "buffer": FILE.encode()})
    press(page, "Preview")
    page.select_option("#id_up", "z")
    page.select_option("#id_acting_on", "structure")
    press(page, "Update the preview")
    expect(page.locator("[data-sortable=supports] tbody th").first).to_have_text("33")
    press(page, "Confirm and check the supports")
    names = page.locator("tbody tr:visible th")
    expect(names.nth(2)).to_have_text("21")
    assert [name.strip() for name in names.all_inner_texts()[:2]] == ["33", "8"]
    press(page, "Support")
    expect(names.nth(9)).to_have_text("10")
    press(page, "Largest utilisation")
    press(page, "None of the supports")
    page.get_by_label("Only those that do not pass").check()
    expect(names).to_have_text(["33", "8"])
    press(page, "All supports")
    page.get_by_placeholder("Filter by name").fill("33")
    expect(page.get_by_text("1 of 40 shown. Of those hidden, 1 is still ticked.")).to_be_visible()
    assert_accessible(page)
    press(page, "Take the loads into the wizard")
    expect(page.locator("#id_loads")).to_have_value(
        "Support 8: Wind, 600, 0, 0, 0, 0, 0\nSupport 33: Wind, 900, 0, 0, 0, 0, 0"
    )
