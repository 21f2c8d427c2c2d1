"""Back, reload, second tabs, double clicks and colleagues, all while the server is slow to answer."""

import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.browser.steps import assert_accessible, enter, press
from tests.records import add, fresh

DELAY_MS = 300
ENTRY_PAGE = re.compile(r"/entries/\d+/$")


def slow_down(page):
    """The server acts at once, and its answer to each POST comes late."""

    def answer_late(route):
        if route.request.method != "POST":
            return route.continue_()
        response = route.fetch(max_redirects=0)
        page.wait_for_timeout(DELAY_MS)
        return route.fulfill(response=response)

    page.route("**/design/submit/", answer_late)
    page.route("**/design/live/", answer_late)
    return page


@pytest.fixture
def open_slow(visit_as, designer):
    pages = []

    def open_page(path):
        pages.append(slow_down(visit_as(designer, path)))
        return pages[-1]

    yield open_page
    for page in pages:
        for tab in page.context.pages:
            tab.unroute_all(behavior="ignoreErrors")


@pytest.fixture
def new_design(open_slow, project, passing_case):
    return lambda **typed: open_slow(f"/design/new/?{urlencode(passing_case | typed | {'project': project.pk})}")


def at_step(page, step):
    expect(page.get_by_role("heading", level=1)).to_contain_text(f"Step {step}")
    page.wait_for_load_state()


def next_step(page, step):
    press(page, "Next")
    at_step(page, step)


def click_twice(page, name):
    """The second click comes while the first is still unanswered."""
    button = page.get_by_role("button", name=name)
    button.evaluate("button => { button.click(); setTimeout(() => button.click(), 100); }")


def test_each_tab_keeps_its_own_design_through_reload_and_back(new_design):
    first = new_design(tension=60)
    next_step(first, 2)
    second = slow_down(first.context.new_page())
    second.goto(first.url.replace("/2/", "/1/"))
    enter(second, tension="5", size="M20", depth="170")
    next_step(second, 2)
    enter(second, concrete_strength="40")
    next_step(second, 3)

    first.reload()
    expect(first.locator("#verdict")).to_contain_text("Fail")
    first.go_back()
    at_step(first, 1)
    expect(first.locator("#id_tension")).to_have_value("60")
    expect(first.locator("#id_size")).to_have_value("M16")

    for step in (2, 1):
        second.go_back()
        at_step(second, step)
    expect(second.locator("#id_tension")).to_have_value("5")
    next_step(second, 2)
    expect(second.locator("#id_concrete_strength")).to_have_value("40")


def test_a_double_click_on_next_moves_one_step_and_back_keeps_later_steps(new_design):
    page = new_design()
    click_twice(page, "Next")
    at_step(page, 2)
    enter(page, concrete_strength="40")
    next_step(page, 3)
    page.evaluate("history.go(-2)")
    at_step(page, 1)
    expect(page.locator("[name=concrete_strength]")).to_have_value("40")


@pytest.mark.parametrize(("answer", "marks"), [("Add B2 and keep B1", ["B1", "B2"]), ("Rename B1 to B2", ["B2"])])
def test_save_back_and_another_mark_asks(new_design, project, answer, marks):
    page = new_design(step=6, mark="B1")
    click_twice(page, "Save to the register")
    expect(page).to_have_url(ENTRY_PAGE)
    page.go_back()
    expect(page.get_by_role("button", name="Save as a new entry")).to_be_visible()
    page.wait_for_load_state()
    enter(page, mark="B2")
    press(page, "Save to the register")
    expect(page.get_by_text("Is it another fixing?")).to_be_visible()
    assert_accessible(page)
    click_twice(page, answer)
    expect(page).to_have_url(ENTRY_PAGE)
    assert sorted(project.entries.values_list("mark", flat=True)) == marks


def test_a_double_click_on_save_as_new_adds_one_entry(open_slow, designer, project, passing_case):
    page = open_slow(f"/entries/{add(designer, project, passing_case).pk}/edit/?step=6")
    click_twice(page, "Save as a new entry")
    expect(page).to_have_url(ENTRY_PAGE)
    assert sorted(project.entries.values_list("mark", flat=True)) == ["A1", "A1 copy"]


@pytest.mark.parametrize("reloads", [False, True])
def test_a_merge_shows_the_verdict_of_each_choice(open_slow, designer, checker, project, passing_case, reloads):
    entry = add(designer, project, passing_case, quantity=8)
    page = open_slow(f"/entries/{entry.pk}/edit/?step=all")
    enter(page, tension="30")
    add(checker, project, passing_case | {"tension": 60}, entry=entry, version=entry.version, quantity=80)
    if reloads:
        page.reload()
    press(page, "Save to the register")
    expect(page.locator("#merged-verdict")).to_contain_text("Pass")
    assert_accessible(page)
    page.get_by_label("Tension per anchor, theirs: 60 kN").check()
    expect(page.locator("#merged-verdict")).to_contain_text("Fail")
    page.get_by_label("Tension per anchor, mine: 30 kN").check()
    click_twice(page, "Merge and save")
    expect(page).to_have_url(ENTRY_PAGE)
    assert (fresh(entry).quantity, fresh(entry).current.case["tension"]) == (80, 30)


@pytest.mark.parametrize(("size", "as_bar"), [("M16", "N16"), ("M8", "M8")])
def test_stud_to_bar_and_back_keeps_the_steel_size_and_finish(new_design, size, as_bar):
    page = new_design(steel="316", size=size, depth="")
    enter(page, product="reo502-plus-rebar")
    expect(page.locator("#id_steel")).to_have_value("500")
    expect(page.locator("#id_size")).to_have_value(as_bar)
    page.locator(".stepper button").nth(2).click()
    at_step(page, 3)
    page.locator(".stepper button").first.click()
    at_step(page, 1)
    enter(page, product="reo502-xtrem")
    expect(page.locator("#id_steel")).to_have_value("316")
    expect(page.locator("#id_size")).to_have_value(size)
    expect(page.locator("[name=finish]")).to_have_value("galvanised")


def test_the_one_page_shows_an_inputs_help_and_says_what_was_not_used(new_design):
    page = new_design(step="all")
    enter(page, spacing="80")
    assert page.locator("#id_spacing_helptext").bounding_box()["width"] > 100
    expect(page.locator("#error_anchors")).to_contain_text("required with a spacing")
    expect(page.locator("#verdict")).to_contain_text("Not checked yet")
    enter(page, anchors="1")
    expect(page.locator("#note_spacing")).to_contain_text("Not used")
    assert_accessible(page)
