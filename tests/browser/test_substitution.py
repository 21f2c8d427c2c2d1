"""A contractor offers another maker's resin."""

from django.urls import reverse
from playwright.sync_api import expect

from tests.browser.steps import assert_accessible, downloaded_text, press
from tests.firm_products import add_product
from tests.records import add, fresh, issue_alone
from tests.web.substituting import EPOXY, HOT, STUD


def test_an_engineer_replies_and_then_applies_the_substitute(visit_as, designer, checker, project):
    add_product(designer, checked_by=checker)
    issued = issue_alone(designer, add(designer, project, STUD | {"mark": "A1"}))
    unwanted = add(designer, project, STUD | {"mark": "A2"})
    hot = add(designer, project, HOT | {"mark": "A3"})
    page = visit_as(designer, reverse("project_substitution", args=[project.pk]))
    page.get_by_label("Substitute", exact=True).select_option(EPOXY)
    press(page, "Check the register")
    expect(page.get_by_label("Tick A3")).not_to_be_checked()
    assert_accessible(page)
    assert "2 accepted as drawn" in downloaded_text(page, "Download the reply")

    page.get_by_label("Tick A2").uncheck()
    page.get_by_label("Tick A3").check()
    press(page, "Apply to the ticked entries…")
    expect(page.locator(".review")).to_contain_text("the design holds to 80 °C")
    assert_accessible(page)
    press(page, "Apply to the ticked entries")
    expect(page.get_by_text("Applied the substitute to 2 entries")).to_be_visible()
    assert [fresh(entry).current.case["product"] for entry in (issued, unwanted, hot)] == [
        EPOXY,
        STUD["product"],
        EPOXY,
    ]
