import pytest
from playwright.sync_api import expect

from tests.browser.steps import downloaded_text, enter, press
from tests.people import PASSWORD
from tests.site.commands import Site


def test_from_the_set_up_link_through_six_steps_to_the_pdf(page, tmp_path):
    with Site(tmp_path / "home").serving() as server:
        page.goto(server.set_up_link)
        enter(page, firm_name="Example Engineers", name="Test designer", email="designer@example.com")
        enter(page, password=PASSWORD, password_again=PASSWORD)
        page.keyboard.press("Enter")
        page.get_by_role("link", name="Start a design").click()

        verdict = page.locator("#verdict")
        enter(page, tension="20", shear="10", member_thickness="250", edge="35")
        expect(page.locator("#error_edge")).to_contain_text("below the minimum of 45 mm for M16, Table 1b")
        enter(page, edge="300")
        expect(verdict).to_contain_text("Not checked yet")
        press(page, "Next")
        enter(page, concrete_strength="32", cracked="Non-cracked")
        expect(verdict).to_contain_text("Pass")
        press(page, "Next")
        enter(page, finish="Galvanised")
        for step in (4, 5, 6):
            press(page, "Next")
            expect(page.get_by_role("heading", level=1)).to_contain_text(f"Step {step}")
        enter(page, new_project="Example building", mark="A1")
        press(page, "Save to the register")
        assert (
            "Specify Ramset ChemSet Reo 502 Xtrem with M16 grade 5.8 ChemSet Anchor Stud (CS16190GH). "
            "Drilled hole depth to be 125 mm."
        ) in downloaded_text(page)


@pytest.mark.parametrize(
    ("product", "size", "specified"),
    [
        ("reo502-plus-rebar", "N16", "Ramset ChemSet Reo 502 PLUS with N16 grade 500 Rebar."),
        ("reo502-sa", "M16", "Ramset Reo 502 SA with M16 grade 5.8 ChemSet Anchor Stud (CS16190)."),
        ("maxima", "M16", "Ramset Chemset Maxima spin capsule (CHEM16) with M16 grade 5.8 ChemSet Anchor Stud"),
        ("reo502-rebar", "N16", "Ramset Chemset REO 502 with 16 mm deformed 500E reinforcing bar."),
    ],
)
def test_a_product_of_each_family_reaches_its_pdf(visit_as, designer, product, size, specified):
    page = visit_as(designer, "/design/new/")
    enter(page, product=product, tension="5", member_thickness="600")
    expect(page.locator("#error_size")).to_be_empty()
    expect(page.locator("#id_size")).to_have_value(size)
    press(page, "Next")
    enter(page, concrete_strength="32")
    if page.locator("#id_cracked").is_visible():
        enter(page, cracked="Cracked")
    page.locator(".stepper button").last.click()
    press(page, "Save to the register")
    assert specified in downloaded_text(page)


def test_the_wizard_works_by_keyboard_and_the_focus_survives_live_updates(visit_as, designer, project):
    page = visit_as(designer, f"/design/new/?project={project.pk}&concrete_strength=32&cracked=no&member_thickness=250")
    page.locator("#id_tension").focus()
    page.keyboard.type("5")
    expect(page.get_by_role("status").filter(has_text="Pass")).to_be_visible()
    page.keyboard.type("9")
    expect(page.get_by_role("status").filter(has_text="Fail")).to_be_visible()
    page.keyboard.press("Backspace")
    for step in range(2, 7):
        page.keyboard.press("Enter")
        expect(page.get_by_role("heading", level=1)).to_contain_text(f"Step {step}")
        page.wait_for_load_state()
        page.locator("[name=go][value=next]:not([tabindex]), [name=go][value=save]").focus()
    page.keyboard.press("Enter")
    expect(page.get_by_text("5 of 53.9 kN")).to_be_visible()
    assert project.entries.count() == 1


def test_reload_and_back_lose_nothing_that_was_typed(visit_as, designer):
    page = visit_as(designer, "/design/new/")
    enter(page, tension="12,5", member_thickness="250")
    page.reload()
    expect(page.locator("#id_tension")).to_have_value("12,5")
    press(page, "Next")
    enter(page, concrete_strength="40", cracked="Cracked")
    page.go_back()
    expect(page.locator("#verdict")).to_contain_text("Pass")
    press(page, "Next")
    expect(page.locator("#id_concrete_strength")).to_have_value("40")


def test_a_result_that_cannot_be_updated_is_taken_away(visit_as, designer):
    page = visit_as(designer, "/design/new/?concrete_strength=32&cracked=no&member_thickness=250&tension=5")
    expect(page.locator("#verdict")).to_contain_text("Pass")
    page.context.set_offline(True)
    enter(page, tension="500")
    expect(page.locator("#verdict")).to_be_hidden()
    expect(page.locator("#live-fault")).to_contain_text("Not checked")
