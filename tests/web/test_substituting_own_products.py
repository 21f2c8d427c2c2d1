"""A firm's own product as a substitute, and as the product that is replaced."""

import pytest
from django.urls import reverse
from django.utils.html import escape

from anchorsite.accounts.models import Firm
from tests.firm_products import add_product, check_product, product_data, with_bond_scaled
from tests.furnished import AWKWARD
from tests.people import make_user
from tests.records import PLATE, add, fresh
from tests.web.substituting import EPOXY, STUD, boxes, confirm, listing, review, ticked, words

pytestmark = pytest.mark.slow


def test_it_is_offered_with_a_notice_until_it_is_checked(signed_in, designer, checker, project):
    version = add_product(designer, product_data(name=AWKWARD))
    entry = add(designer, project, STUD)

    def pages():
        listed = listing(signed_in, project, EPOXY)
        return [listed, review(signed_in, listed), signed_in.get(reverse("entry_substitution", args=[entry.pk]))]

    for page in pages():
        assert "not checked yet" in page.text
        assert (escape(AWKWARD) in page.text, AWKWARD in page.text) == (True, False)
    check_product(checker, version)
    assert not any("not checked yet" in page.text for page in pages())


def test_it_is_applied_to_a_row_and_a_plate_and_keeps_the_category(signed_in, designer, project):
    add_product(designer)
    row = add(designer, project, STUD | {"product": "reo502-sa", "cracked": True, "max_temperature": 30})
    plate = add(designer, project, PLATE)
    page = review(signed_in, listing(signed_in, project, EPOXY))
    assert "Seismic category: C1" in page.text
    confirm(signed_in, page)
    reports = [fresh(entry).current.report for entry in (row, plate)]
    assert [(each["product"], each["verdict"], each["seismic_category"]) for each in reports] == [
        (EPOXY, "pass", "C1"),
        (EPOXY, "pass", "none"),
    ]


def test_a_new_version_after_the_confirmation_is_not_applied_unseen(signed_in, designer, project):
    add_product(designer)
    entry = add(designer, project, STUD)
    page = review(signed_in, listing(signed_in, project, EPOXY))
    add_product(designer, with_bond_scaled(product_data(), 0.9))
    assert "no longer the one that you saw" in confirm(signed_in, page).text
    assert fresh(entry).version == 1


def test_a_renamed_product_keeps_its_entries(signed_in, designer, project):
    add_product(designer)
    add(designer, project, STUD | {"product": EPOXY, "mark": "A1"})
    add_product(designer, product_data(name="Epoxy 700"))
    assert "Already using Example Fixings Epoxy 700 with studs A1." in words(listing(signed_in, project, EPOXY))
    assert set(boxes(listing(signed_in, project, "reo502-xtrem", replace=EPOXY))) == {"A1"}


def test_a_loss_is_measured_from_the_version_that_the_entry_used(signed_in, designer, project):
    hot = product_data()
    del hot["temperature_ranges"][0]
    add_product(designer, hot)
    add(designer, project, STUD | {"product": EPOXY, "mark": "A1"})
    add_product(designer)
    page = listing(signed_in, project, "reo502-xtrem")
    assert "the design holds to 72 °C" in page.text
    assert ticked(page) == {"A1": False}


def test_aci_data_is_named_in_the_list_and_the_confirmation(signed_in, designer, project):
    add(designer, project, STUD)
    page = listing(signed_in, project, "reo502-sa")
    assert "ACI 318" in page.text
    assert "ACI 318" in review(signed_in, page).text


def test_aci_data_is_not_ticked_for_a_design_with_a_category(signed_in, designer, project):
    add_product(designer)
    add(designer, project, STUD | {"product": EPOXY, "mark": "A1", "cracked": True, "seismic_category": "C1"})
    assert ticked(listing(signed_in, project, "reo502-sa")) == {"A1": False}


def test_another_firm_s_product_is_not_offered(signed_in, designer, project):
    add_product(make_user(Firm.objects.create(name="Other"), "stranger"))
    add(designer, project, STUD)
    reply = signed_in.get(reverse("substitution_reply", args=[project.pk]), {"product": EPOXY}, follow=True)
    for page in (listing(signed_in, project, EPOXY), reply):
        assert "is not in the catalogue" in page.text
        assert "Example Fixings" not in page.text
