from playwright.sync_api import expect

from calculator.models import Entry
from tests.browser.steps import assert_accessible, enter, press

OFFICES = "Other homes, offices, stairs and balconies"


def test_a_new_user_saves_a_balustrade_with_its_plate_in_under_fifteen_interactions(visit_as, designer):
    """“A balustrade on an office slab edge, posts at 1.2 m”, and nothing more."""
    page = visit_as(designer)
    interactions = [
        page.get_by_role("link", name="New design").click,
        page.get_by_role("link", name="Balustrade post").click,
        lambda: page.get_by_label("Occupancy").select_option(label=OFFICES),
        lambda: page.get_by_label("Post spacing", exact=False).first.fill("1.2 m"),
        page.get_by_role("button", name="Go to saving").click,
        page.get_by_role("button", name="Save to the register").click,
    ]
    for interact in interactions:
        interact()
    expect(page.get_by_text("Saved")).to_be_visible()
    assert len(interactions) < 15
    entry = Entry.objects.get()
    case = entry.current.case
    assert (entry.verdict, case["situation"]["spacing"], case["situation"]["line_load"]) == ("pass", 1200, 0.75)
    assert case["column"]["weld"]
    assert any(bar["label"] == "Plate" and bar["value"] for bar in entry.current.report["bars"])


def test_a_preset_fills_its_boxes_and_gives_way_to_a_typed_figure(visit_as, designer):
    page = visit_as(designer, "/design/new/?from=barrier&step=job")
    faults = []
    page.on("pageerror", faults.append)
    occupancy = page.get_by_role("combobox", name="Occupancy")
    occupancy.select_option(label="Crowds")
    expect(page.locator("#id_barrier_line_load")).to_have_value("3")
    expect(page.locator(".sketches")).to_contain_text("q = 3 kN/m")
    expect(page.locator("#verdict")).to_contain_text("Fail")
    page.reload()
    expect(occupancy).to_have_value("crowd")
    enter(page, barrier_line_load="1", barrier_height="1150")
    expect(occupancy).to_have_value("")
    expect(page.locator(".sketches .lit")).to_contain_text("H = 1150")

    page.get_by_role("button", name="On a slab's edge or a wall").dblclick()
    expect(page.locator("#id_barrier_offset")).to_be_visible()
    press(page, "Next")
    expect(page.locator("#id_plate_width")).to_have_value("220")
    page.go_back()
    expect(page.locator("#id_barrier_line_load")).to_have_value("1")
    expect(page.locator("#id_barrier_point_load")).to_have_value("1.5")
    assert faults == []


def test_plants_inputs_follow_its_standard_as_it_is_chosen(visit_as, designer):
    page = visit_as(designer, "/design/new/?from=plant&step=job")
    enter(page, plant_code="NZS 4219")
    expect(page.locator("#id_plant_soil")).to_be_hidden()
    enter(page, plant_z_preset="auckland", plant_above_ground="No")
    # 2.7 × 0.13 × 0.85.
    expect(page.locator(".sketches")).to_contain_text("at 0.298 g")


def test_each_jobs_first_page_is_accessible_and_fits_a_phone(visit_as, designer):
    page = visit_as(designer, "/design/")
    assert_accessible(page)
    for job in ("barrier", "ledger", "plant", "bars"):
        page.goto(f"/design/new/?from={job}&step=job")
        assert_accessible(page)
