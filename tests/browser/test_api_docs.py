from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


def test_a_call_is_tried_in_the_docs_with_local_files_and_no_breach_of_the_policy(visit_as, designer, live_server):
    page, complaints, fetched = visit_as(designer), [], []
    page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("request", lambda request: fetched.append(request.url))
    page.get_by_role("link", name="API", exact=True).click()
    page.locator("#api-docs .opblock").first.wait_for()
    page.get_by_text("Check one case, or a list").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"verdict": "pass"')
    assert complaints == []
    assert [violation["id"] for violation in Axe().run(page).response["violations"]] == []
    assert [url for url in fetched if not url.startswith((live_server.url, "data:"))] == []
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
