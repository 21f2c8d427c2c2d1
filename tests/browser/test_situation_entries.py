from playwright.sync_api import expect

from tests.browser.steps import assert_accessible
from tests.records import add
from tests.situations import BARRIER, changed


def test_a_barrier_s_entry_gives_its_spacing_for_each_occupancy_on_a_phone_too(visit_as, designer, project):
    entry = add(designer, project, changed(BARRIER, infill_pressure=1))
    page = visit_as(designer, entry.get_absolute_url())
    own = page.get_by_role("row", name="this design")
    expect(own).to_contain_text(f"{entry.current.report['max_spacing']:g} mm")
    assert_accessible(page)
    page.set_viewport_size({"width": 375, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    expect(own.get_by_role("cell").last).to_be_visible()
