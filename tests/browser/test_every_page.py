from urllib.parse import urlencode

from tests.browser.steps import assert_accessible
from tests.furnished import AWKWARD, every_url, furnish


def test_every_page_passes_axe_and_the_policy_at_360_px_with_awkward_text(visit_as, client, db, passing_case):
    furnished = furnish(AWKWARD, passing_case, "awkward")
    page, complaints = visit_as(furnished.administrator), []
    page.on("console", lambda message: "Content Security" in message.text and complaints.append(message.text))
    page.on("pageerror", complaints.append)

    def is_a_page(address):
        return not address.endswith("pdf") and client.get(address, follow=True).content.lstrip()[:9] == b"<!doctype"

    row = urlencode(passing_case | {"mark": AWKWARD, "edge": 150, "tension": 50})
    pages = [*filter(is_a_page, every_url(furnished)), *(f"/design/new/?{row}&step={step}" for step in range(7))]
    assert len(pages) > 50
    for address in pages:
        page.goto(address)
        assert (complaints, page.locator("i", has_text="Tūī").count()) == ([], 0), address
        assert "&amp;" not in page.locator("html").inner_text() + page.title(), address
        assert_accessible(page)
