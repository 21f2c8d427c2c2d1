"""What the browser tests do on any page."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.pdfs import pdf_text

_SET_TEXT = "(field, text) => { field.value = text; field.dispatchEvent(new Event('input', {bubbles: true})); }"
"""A grid hides its textarea, and follows it."""


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def enter(page, **values):
    for name, value in values.items():
        control = page.locator(f"#id_{name}")
        if control.evaluate("control => control.tagName") == "SELECT":
            control.select_option(value)
        elif control.get_attribute("data-grid"):
            control.evaluate(_SET_TEXT, value)
        else:
            control.fill(value)


def downloaded_text(page, link="Download PDF"):
    with page.expect_download() as download:
        page.get_by_role("link", name=link).click()
    return pdf_text(download.value.path().read_bytes())


def assert_accessible(page):
    """axe finds nothing, and the page holds at 360 px."""
    # What waits for a reply is faded, and would fail on contrast.
    expect(page.locator("#advice.stale")).to_have_count(0)
    results = Axe().run(page)
    assert results.violations_count == 0, f"{page.url}\n{results.generate_report()}"
    size = page.viewport_size
    page.set_viewport_size({"width": 360, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360, page.url
    page.set_viewport_size(size)
