import pytest
from playwright.sync_api import expect

from calculator.designing.services import drafts
from calculator.designing.wizard.design import typed_from_case
from calculator.sheet.drawing.figures import plate_drawing, plate_sheet_drawing
from tests.browser.steps import assert_accessible, press
from tests.plate_pages import LOADS, PLATE
from tests.plate_pictures import BOX, varied_pictures

PLATE_TOP = '#view-solid [data-field~="plate_width"] path'
CLASHES = """() => [...document.querySelectorAll("svg.drawing")].flatMap((svg, index) => {
  const frame = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
  // A text's box has about a unit of blank above and below its letters.
  const slack = 1.5 * svg.getScreenCTM().a;
  const meet = (a, b) => Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > slack;
  const leaves = (a) =>
    Math.max(frame.left - a.left, a.right - frame.right, frame.top - a.top, a.bottom - frame.bottom) > slack;
  return texts.flatMap(([words, box], at) => [
    ...(leaves(box) ? [`${index}: ${words} is cut off`] : []),
    ...texts.slice(0, at).filter(([, other]) => meet(box, other)).map(([other]) => `${index}: ${words} meets ${other}`),
  ]);
})"""


@pytest.fixture
def address(designer):
    typed = typed_from_case(PLATE | {"column": BOX, "loads": LOADS["1"]})
    return f"/design/{drafts.keep_draft(user=designer, typed=typed)}/1/"


def choose(page, tab):
    page.get_by_role("radio", name=tab, exact=True).check()


def type_without_focus(page, name, text):
    script = "(input, text) => { input.value = text; input.dispatchEvent(new Event('input', { bubbles: true })); }"
    page.locator(f"#id_{name}").evaluate(script, text)


def width_of_plate(page):
    """Across the screen, in mm."""
    return page.locator(PLATE_TOP).evaluate("path => path.getBBox().width / path.ownerSVGElement.dataset.zoom")


def test_the_view_turns_and_keeps_its_tab_and_angle(visit_as, designer, address):
    page = visit_as(designer, address)
    expect(page.locator("#view-plan")).to_be_visible()
    expect(page.locator("#view-solid")).to_be_hidden()
    choose(page, "3D")
    expect(page.locator("#view-plan")).to_be_hidden()
    assert_accessible(page)
    as_served = page.locator("#view-solid svg").inner_html()

    # From 30° round to square on, where the plate shows its width of 300.
    page.locator("#view-solid").press("ArrowRight")
    page.keyboard.press("ArrowRight")
    assert width_of_plate(page) == pytest.approx(300, abs=1)

    # An update leaves the tab, the angle and the focus.
    type_without_focus(page, "plate_width", "320")
    expect(page.locator("#view-plan")).to_contain_text("Plate 320")
    expect(page.locator("#view-solid")).to_be_focused()
    expect(page.locator("#view-plan")).to_be_hidden()
    assert width_of_plate(page) == pytest.approx(320, abs=1)

    page.get_by_role("radio", name="3D").focus()
    type_without_focus(page, "plate_width", "310")
    expect(page.locator("#view-plan")).to_contain_text("Plate 310")
    expect(page.get_by_role("radio", name="3D")).to_be_focused()

    # A drag of 180 px is a quarter turn, which shows the length of 380.
    page.locator("#view-solid").hover()
    box = page.locator("#view-solid").bounding_box()
    x, y = box["x"] + 100, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 180, y, steps=4)
    page.mouse.up()
    page.mouse.move(x, y)
    assert width_of_plate(page) == pytest.approx(380, abs=1)

    page.fill("#id_plate_width", "300")
    expect(page.locator("#view-plan")).to_contain_text("Plate 300")
    page.reload()
    expect(page.locator("#view-solid")).to_be_visible()
    assert width_of_plate(page) == pytest.approx(380, abs=1)

    # The script and the server project alike: 300 cos 30° + 380 sin 30°.
    press(page, "Reset view")
    assert width_of_plate(page) == pytest.approx(449.8, abs=1)
    assert page.locator(PLATE_TOP).get_attribute("d") in as_served


def test_a_refusal_stands_above_the_drawing_but_does_not_move_it_during_a_drag(visit_as, designer, address):
    page = visit_as(designer, address)
    choose(page, "3D")
    page.locator("#view-solid").hover()
    top = page.locator("#view-solid").bounding_box()["y"]
    page.mouse.down()
    type_without_focus(page, "plate_width", "150")
    expect(page.locator("#view-plan")).to_contain_text("Plate 150")
    assert page.locator("#view-solid").bounding_box()["y"] == pytest.approx(top, abs=1)
    page.mouse.up()
    problems = page.locator(".problems").bounding_box()
    assert problems["y"] + problems["height"] <= page.locator("#view-tabs").bounding_box()["y"]


def test_the_tabs_need_no_script(visit_as, new_context, designer, address):
    scripted = visit_as(designer, address)
    context = new_context(java_script_enabled=False, storage_state=scripted.context.storage_state())
    page = context.new_page()
    page.goto(scripted.url)
    for tab, name in {"Section": "section", "3D": "solid", "Load signs": "loads", "Plan": "plan"}.items():
        choose(page, tab)
        expect(page.locator(".plate-views > :visible")).to_have_id(f"view-{name}")
        expect(page.get_by_role("button", name="Reset view")).to_be_hidden()


def test_no_label_meets_another_or_is_cut_off(page):
    views = "".join(plate_drawing(picture) + plate_sheet_drawing(picture) for picture in varied_pictures(60))
    page.set_content(f"<style>svg {{ width: 800px }}</style>{views}")
    assert page.evaluate(CLASHES) == []
