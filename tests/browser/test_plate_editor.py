import pytest
from playwright.sync_api import expect

from calculator.designing.services import drafts
from tests.browser.steps import assert_accessible, enter, press
from tests.web.test_plate_editor import ANCHOR, LAYOUT

TYPED = {
    "kind": "plate",
    **ANCHOR,
    **LAYOUT,
    "section": "rigid",
    "edges_from": "anchor",
    "loads_at": "section",
    "anchor_to_left": "150",
}


@pytest.fixture
def page(visit_as, designer):
    page = visit_as(designer, f"/design/{drafts.keep_draft(user=designer, typed=TYPED)}/1/")
    faults = []
    page.on("pageerror", lambda error: faults.append(error))
    yield page
    assert faults == []


def anchor(page, number):
    return page.locator(f'svg[data-scale] [data-anchor="{number - 1}"]')


def left_edge(page):
    return page.locator('svg[data-scale] [data-edge="left"]')


def hold_replies(page):
    """Returns what lets them through again."""
    held = []
    page.route("**/design/live/", lambda route: held.append(route))

    def release():
        page.wait_for_timeout(400)
        page.unroute("**/design/live/")

    return release


def grab(page, handle):
    """Returns what moves the pointer to so many mm from where it took hold."""
    handle.scroll_into_view_if_needed()
    box = handle.locator(".hit-area").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    pixels = page.locator("svg[data-scale]").evaluate("plan => plan.getScreenCTM().a * plan.dataset.scale")
    page.mouse.move(x, y)
    page.mouse.down()
    return lambda right, up: page.mouse.move(x + right * pixels, y - up * pixels, steps=3)


def test_a_name_fills_the_dimensions_and_a_changed_dimension_ends_the_name(page):
    expect(page.locator("#id_column_width")).to_be_hidden()
    enter(page, section="200UB25.4")
    expect(page.locator("#id_column_width")).to_be_visible()
    expect(page.locator("#id_column_width")).to_have_value("133")
    press(page, "Turn it 90°")
    expect(page.locator("#id_column_width")).to_have_value("203")
    expect(page.get_by_role("button", name="Turn it 90°")).to_be_focused()
    enter(page, section="114.3 CHS")
    expect(page.locator("#id_column_length")).to_be_hidden()
    enter(page, column_width="120", column_x="15")
    expect(page.locator("#load-point")).to_contain_text("The loads act there")
    page.reload()
    expect(page.locator("#id_section")).to_have_value("custom")
    expect(page.locator("#id_column_width")).to_have_value("120")
    expect(page.locator("#id_loads_at")).to_be_visible()
    assert_accessible(page)


def test_the_keyboard_moves_an_anchor_and_keeps_its_focus_and_the_concrete_stays(page):
    anchor(page, 1).focus()
    page.keyboard.press("ArrowLeft")
    expect(anchor(page, 1)).to_have_attribute("data-x", "-105")
    expect(anchor(page, 1)).to_be_focused()
    page.keyboard.press("Shift+ArrowUp")
    expect(anchor(page, 1)).to_have_attribute("data-y", "-85")
    expect(page.locator("#id_positions")).to_have_value("-105, -85\n100, -110\n-100, 110\n100, 110")
    expect(page.locator("#id_anchor_to_left")).to_have_value("145")
    expect(left_edge(page)).to_have_attribute("data-distance", "250")
    assert_accessible(page)
    press(page, "Undo the move")
    press(page, "Undo the move")
    expect(page.locator("#id_pattern")).to_have_value("2x2")
    expect(page.locator("#id_anchor_to_left")).to_have_value("150")


def test_the_verdict_follows_a_dragged_edge_while_it_is_held(page):
    expect(page.locator("#verdict")).to_contain_text("Pass")
    move = grab(page, left_edge(page))
    move(121, 30)
    expect(page.locator("#id_anchor_to_left")).to_have_value("30")
    expect(page.locator("#verdict")).to_contain_text("Refused")
    move(-19, 0)
    page.mouse.up()
    expect(left_edge(page)).to_have_attribute("data-distance", "270")
    expect(page.locator("#verdict")).to_contain_text("Pass")
    expect(left_edge(page)).to_be_focused()


def test_escape_puts_a_dragged_anchor_back(page):
    grab(page, anchor(page, 4))(-21, 14)
    expect(page.locator("#id_positions")).to_have_value("-100, -110\n100, -110\n-100, 110\n80, 125")
    page.keyboard.press("Escape")
    page.mouse.up()
    expect(page.locator("#id_pattern_x")).to_have_value("200")
    expect(anchor(page, 4)).to_have_attribute("data-x", "100")


def test_slow_replies_lose_neither_a_move_nor_what_was_typed_before_it(page):
    release = hold_replies(page)
    enter(page, pattern_x="180")
    anchor(page, 2).focus()
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    release()
    expect(page.locator("#id_positions")).to_have_value("-90, -110\n105, -110\n-90, 110\n90, 110")
    expect(anchor(page, 2)).to_have_attribute("data-x", "105")

    release = hold_replies(page)
    for _ in range(2):
        page.keyboard.press("ArrowDown")
    expect(page.locator("#id_positions")).to_have_value("-90, -110\n105, -120\n-90, 110\n90, 110")
    release()
    page.reload()
    expect(anchor(page, 2)).to_have_attribute("data-y", "-120")


def test_a_double_click_grows_the_plate_once(page):
    page.get_by_text("Grow the plate on one side").click()
    page.fill("#grow_by", "50")
    page.get_by_role("button", name="Top", exact=True).dblclick()
    expect(page.locator("#id_plate_length")).to_have_value("350")
    expect(anchor(page, 1)).to_have_attribute("data-y", "-135")
