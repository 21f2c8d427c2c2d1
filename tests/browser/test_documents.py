from django.urls import reverse
from playwright.sync_api import expect

from calculator.documents.services import packs
from calculator.models import Pack
from tests.browser.steps import assert_accessible, downloaded_text
from tests.records import PLATE, add


def test_from_the_catalogue_to_a_design(visit_as, designer):
    page = visit_as(designer, reverse("catalogue"))
    page.get_by_label("Seismic").check()
    expect(page.get_by_role("status")).to_contain_text("2 of 13 products")
    expect(page.get_by_label("Seismic")).to_be_focused()
    assert_accessible(page)

    page.get_by_role("link", name="Reo 502 SA").click()
    page.wait_for_load_state()
    chart = page.locator("#chart")
    of_m16 = chart.get_by_role("img").get_attribute("aria-label")
    chart.get_by_label("Size").select_option("M12")
    expect(chart.get_by_role("img")).not_to_have_attribute("aria-label", of_m16)
    page.get_by_label("Holes").fill("250")
    page.get_by_role("button", name="Work out").click()
    expect(page.get_by_text("250 holes of 18 × 125 mm")).to_be_visible()
    expect(chart.get_by_label("Size")).to_have_value("M12")
    assert_accessible(page)

    page.get_by_role("link", name="Design with this product").click()
    expect(page.locator("select[name=product], input[name=product]:checked")).to_have_value("reo502-sa")


def test_the_errata_and_a_marked_table_are_accessible(visit_as, designer):
    page = visit_as(designer, reverse("errata"))
    assert_accessible(page)
    page.goto("/catalogue/chemset-101/tables/strength_tension/?cell=X_nc|25#marked")
    expect(page.locator("#marked mark")).to_be_visible()
    assert_accessible(page)


def test_a_pack_is_followed_to_its_download(visit_as, designer, project, passing_case):
    for case in (passing_case, passing_case | {"mark": "A2", "tension": 60}, PLATE):
        add(designer, project, case, location="Long" * 40)
    page = visit_as(designer, reverse("project_documents", args=[project.pk]))
    page.get_by_role("button", name="Build the pack").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    assert_accessible(page)

    packs.build_pack.call(Pack.objects.get().pk)
    expect(page.get_by_role("status")).to_have_text("The pack is ready.")
    assert "(CS16190GH)" in downloaded_text(page, "Download the pack")

    for route in ("anchor_schedule", "bill_of_materials"):
        page.goto(reverse(route, args=[project.pk]))
        assert_accessible(page)
