"""A balustrade from its issue to its close-out, and the same pages used carelessly."""

import pytest
from playwright.sync_api import expect

from calculator.models import ProofTest, Variation
from calculator.register.services import signoff
from tests.attached import picture
from tests.browser.steps import assert_accessible, downloaded_text, enter, press
from tests.records import add, do
from tests.site_records import BALUSTRADE, HANGER, issued, plan, vary


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def drag(page, anchor, right, up):
    """By so many millimetres."""
    plan_view = page.locator(".as-built-plan")
    plan_view.scroll_into_view_if_needed()
    pixels = plan_view.evaluate("svg => svg.dataset.scale * svg.getScreenCTM().a")
    box = page.locator(f"[data-anchor='{anchor}'] circle").last.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + right * pixels, y - up * pixels, steps=4)
    page.mouse.up()


def settled(page):
    expect(page.locator("#variation.outdated")).to_have_count(0)
    return page.locator("#results")


def record_test(page, location, load, outcome, **more):
    enter(page, location=location, load=load, hold="30", **more)
    page.get_by_label(outcome, exact=True).check()
    press(page, "Record the test")


def test_a_balustrade_goes_from_issue_to_close_out(visit_as, designer, checker, project):
    entry = add(designer, project, BALUSTRADE, quantity=240, location="Level 2 terrace")
    for action, user in ((signoff.submit, designer), (signoff.check, checker), (signoff.issue, designer)):
        assert do(action, user, entry).done
    issued_pdf = bytes(entry.revisions.get().pdf)

    # The site rings: a hole hit a bar.
    page = visit_as(designer, entry.get_absolute_url())
    follow(page, "Record a variation")
    expect(settled(page)).to_contain_text("Nothing differs")
    drag(page, 1, right=0, up=-55)
    expect(page.locator("#id_y_1")).to_have_value("-55")
    expect(settled(page)).to_contain_text("Refused")
    expect(settled(page)).to_contain_text("What would make it pass")
    drag(page, 1, right=-30, up=55)
    expect(page.locator("#id_x_1")).to_have_value("-30")
    expect(settled(page).locator(".verdict")).to_contain_text("Pass")
    enter(page, location="Post 12", site_reference="RFI 7", instruction="Photograph the filled hole.")
    page.locator("#id_photo").set_input_files(
        {"name": "bar.jpg", "mimeType": "image/jpeg", "buffer": picture("JPEG", (1600, 1200))}
    )
    assert_accessible(page)
    press(page, "Save variation")
    press(page, "Submit for checking")
    expect(page.get_by_role("button", name="Mark as checked")).to_have_count(0)
    other = visit_as(checker, page.url)
    press(other, "Mark as checked")
    assert_accessible(other)
    press(other, "Issue")
    expect(other.locator("h1")).to_contain_text("Issued")
    instruction = downloaded_text(other, "Site instruction")
    for words in ("Post 12", "RFI 7", "Anchor 1 is moved 30 mm left.", "Test checker", "Page 1 of 1"):
        assert words in instruction

    # Six tests, typed on a phone. 2.5% of 240 is 6, and one failure doubles it.
    page.goto(project.get_absolute_url())
    follow(page, "Site")
    enter(page, regime="1.5")
    press(page, "Save the regime")
    page.set_viewport_size({"width": 360, "height": 800})
    follow(page, "Proof tests of B1")
    expect(page.locator("#result")).to_contain_text("Proof test 6 of the 240 anchors to")
    assert "6 of 240" in downloaded_text(page, "Blank form")
    record_test(page, "Post 1, anchor 3", "5", "Pass", tester="Example Testing", gauge="G-114", batch="2611A")
    for post in (9, 17, 25, 33):
        record_test(page, f"Post {post}, anchor 3", "5", "Pass")
    record_test(page, "Post 41, anchor 4", "3.1", "Fail")
    expect(page.get_by_role("status")).to_contain_text("a failure. The sample is now 12 anchors.")
    expect(page.locator(".lede")).to_contain_text("6 of 12 tested")
    page.set_viewport_size({"width": 1366, "height": 800})
    assert_accessible(page)
    page.goto(project.get_absolute_url())
    expect(page.locator(".register-table")).to_contain_text("1 failed test")
    follow(page, "Site")
    assert_accessible(page)
    unfinished = downloaded_text(page, "Download the close-out")
    assert "3 items are still open" in unfinished
    assert "6 of 12 proof tests are still to be done." in unfinished

    # The cause, the replaced anchor, and the larger sample.
    follow(page, "Proof tests of B1")
    follow(page, "Record a finding on test 6")
    enter(page, text="The hole was not cleaned. The anchor was drilled out and replaced.")
    assert_accessible(page)
    press(page, "Record the finding")
    record_test(page, "post 41 anchor 4", "5", "Pass")
    expect(page.locator(".lede")).to_contain_text("6 of 12 tested")
    for post in (5, 13, 21, 29, 37, 45):
        record_test(page, f"Post {post}, anchor 4", "5", "Pass")
    expect(page.locator(".open-items")).to_have_count(0)
    page.goto(project.get_absolute_url())
    follow(page, "Site")
    story = downloaded_text(page, "Download the close-out")
    for words in (
        "12 of 12 proof tests done, with 1 failure.",
        "Nothing in the register is open.",
        "Variation 1, Post 12 (RFI 7), against revision 1. Anchor 1 is moved 30 mm left.",
        "That raised the sample from 6 to 12.",
        "Post 41, anchor 4 3.1 30 Fail",
        "The hole was not cleaned.",
        "Passed its retest, in test 7.",
        "G-114 2611A",
    ):
        assert words in story
    entry.refresh_from_db()
    assert (entry.revision_number, entry.quantity, bytes(entry.revisions.get().pdf)) == (1, 240, issued_pdf)


@pytest.fixture
def balustrade(designer, project):
    return issued(designer, project, BALUSTRADE)


def test_a_fix_fills_the_boxes_and_keeps_the_photo(visit_as, designer, balustrade):
    page = visit_as(designer, f"/entries/{balustrade.pk}/variations/new/")
    page.locator("#id_photo").set_input_files({"name": "bar.png", "mimeType": "image/png", "buffer": picture()})
    enter(page, location="Post 3", depth="40")
    expect(settled(page)).to_contain_text("Set every anchor here at least")
    page.get_by_role("button", name="Apply").first.click()
    expect(settled(page).locator(".verdict")).to_contain_text("Pass")
    page.get_by_role("button", name="Save variation").dblclick()
    expect(page.locator("h1")).to_contain_text("Variation 1")
    saved = Variation.objects.get()
    assert (saved.verdict, saved.photo_name) == ("pass", "bar.png")


def test_a_slow_reply_never_passes_for_later_typing(visit_as, designer, balustrade):
    page = visit_as(designer, f"/entries/{balustrade.pk}/variations/new/")
    held = []
    page.route("**/live/", lambda route: held.append(route))
    with page.expect_request("**/live/"):
        enter(page, x_1="-30")
    with page.expect_request("**/live/"):
        enter(page, depth="40")
    expect(page.locator("#variation.outdated")).to_have_count(1)
    page.unroute("**/live/")
    enter(page, depth="41")
    expect(settled(page).locator(".verdict")).to_contain_text("Refused")


def test_back_brings_the_results_of_what_was_typed(visit_as, designer, balustrade):
    page = visit_as(designer, f"/entries/{balustrade.pk}/variations/new/")
    enter(page, depth="40")
    expect(settled(page)).to_contain_text("Refused")
    follow(page, "Cancel")
    page.go_back()
    expect(page.locator("#id_depth")).to_have_value("40")
    expect(page.locator("#results")).to_contain_text("Refused")


def test_a_colleagues_edit_is_shown_before_it_is_replaced(visit_as, designer, checker, balustrade):
    address = f"/variations/{vary(designer, balustrade).pk}/edit/"
    mine, theirs = visit_as(designer, address), visit_as(checker, address)
    enter(theirs, depth="100")
    press(theirs, "Save variation")
    expect(theirs.locator("h1")).to_contain_text("Variation 1")
    enter(mine, x_1="-35")
    press(mine, "Save variation")
    expect(mine.get_by_role("alert")).to_contain_text("at least 100 mm deep")
    expect(mine.locator("#id_x_1")).to_have_value("-35")
    press(mine, "Save variation")
    expect(mine.locator("main")).to_contain_text("Anchor 1 is moved 35 mm left.")


def test_a_double_tap_records_one_test(visit_as, designer, project):
    entry = issued(designer, project, HANGER)
    plan(designer, entry, regime="1.5")
    page = visit_as(designer, f"/entries/{entry.pk}/tests/")
    enter(page, location="H 1", load="5.8", hold="30", tester="Example Testing")
    page.get_by_label("Pass", exact=True).check()
    page.get_by_role("button", name="Record the test").dblclick()
    expect(page.locator(".results li")).to_have_count(1)
    expect(page.locator("#id_location")).to_have_value("")
    assert ProofTest.objects.count() == 1
