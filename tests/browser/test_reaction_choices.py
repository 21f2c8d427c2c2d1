from playwright.sync_api import expect

from calculator.designing.services import drafts
from calculator.designing.wizard.design import typed_from_case
from tests.browser.steps import assert_accessible, press
from tests.plate_pages import PLATE
from tests.web.test_reactions_read_by_hand import COLUMNS, OWN


def test_a_table_is_mapped_and_a_support_turned(visit_as, designer):
    draft = drafts.keep_draft(user=designer, typed=typed_from_case(PLATE))
    page = visit_as(designer, f"/design/{draft}/reactions/new/")
    page.set_input_files("#id_file", {"name": "pads.csv", "mimeType": "text/csv", "buffer": OWN})
    press(page, "Preview")
    for name, meaning in COLUMNS.items():
        page.select_option(f"#id_{name}", meaning)
    page.get_by_label("Reverse the sign of column C").check()
    page.get_by_label("Any of FX to MZ that has no column is 0").check()
    assert_accessible(page)
    press(page, "Preview the reactions")
    for name, value in {"up": "z", "acting_on": "support", "moment_unit": "kNm"}.items():
        page.select_option(f"#id_{name}", value)
    expect(page.locator("#id_turn_angle_0")).to_be_hidden()
    page.get_by_text("Turn the reactions").click()
    page.fill("#id_turn_angle_0", "90")
    press(page, "Update the preview")
    expect(page.locator("#id_turn_angle_0")).to_be_visible()
    assert_accessible(page)
    press(page, "Confirm and check the supports")
    press(page, "Take the loads into the wizard")
    expect(page.locator("#id_loads")).to_have_value('"Support 7: 0.9G+Wu, across", 84, 2, -21, 7.5, 3, 0')
