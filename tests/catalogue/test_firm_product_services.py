"""Adding, changing and checking a firm's own products."""

import pytest
from django.core.exceptions import PermissionDenied

from calculator.errors import EditConflictError, RefusedError
from calculator.products import services
from calculator.products.assessment_pdfs import AssessmentPdf
from calculator.register.services.product_checks import sign_off_of
from tests.firm_products import add_product, check_product, product_data, with_bond_scaled
from tests.people import make_user

SLUG = "example-epoxy"
PDF = AssessmentPdf("eta.pdf", b"%PDF-1.7 made up")


def test_a_second_engineer_checks_and_a_change_needs_checking_again(firm, designer, checker):
    first = add_product(designer, pdf=PDF)
    assert not sign_off_of(firm.pk, SLUG, 1).is_checked
    check_product(checker, first)
    second = add_product(designer, with_bond_scaled(product_data(), 0.9))
    assert sign_off_of(firm.pk, SLUG, 1).sentence == (
        "The product's data was entered by Test designer and checked by Test checker."
    )
    assert not sign_off_of(firm.pk, SLUG, 2).is_checked
    assert (second.number, second.pdf) == (2, PDF.content)


def test_a_check_does_not_pass_to_other_values_or_to_another_firm(firm, designer, checker):
    add_product(designer, checked_by=checker)
    assert sign_off_of(firm.pk, SLUG, 1, data=product_data()).is_checked
    assert not sign_off_of(firm.pk, SLUG, 1, data=product_data(k8=1)).is_checked
    assert not sign_off_of(firm.pk + 1, SLUG, 1).is_checked


@pytest.mark.parametrize("alone", [False, True])
def test_no_one_checks_their_own_entry_while_a_colleague_could(designer, checker, alone):
    add_product(designer)
    with pytest.raises(RefusedError, match="check"):
        services.check_version(user=designer, slug=SLUG, number=1, alone=alone)


def test_a_colleagues_small_change_does_not_let_the_author_check_the_rest(firm, designer, checker):
    third = make_user(firm, "third")
    add_product(designer)
    second = add_product(checker, product_data(k8=1))
    with pytest.raises(RefusedError, match="someone else must check it"):
        check_product(designer, second)
    assert check_product(third, second).checked_by == third


def test_a_sole_practitioner_confirms_alone_and_a_later_colleague_can_still_check(firm, designer, viewer):
    version = add_product(designer, checked_by=designer)
    assert sign_off_of(firm.pk, SLUG, 1).confirmed_alone
    assert "no independent check" in sign_off_of(firm.pk, SLUG, 1).sentence
    check_product(make_user(firm, "newcomer"), version)
    assert not sign_off_of(firm.pk, SLUG, 1).confirmed_alone


def test_a_change_that_began_before_a_colleagues_is_refused(designer, checker):
    add_product(designer)
    add_product(checker, product_data(k8=1))
    with pytest.raises(EditConflictError, match="Test checker saved version 2"):
        services.add_version(user=designer, slug=SLUG, raw=product_data(k8=1.5), based_on=1, splitting_confirmed=True)


@pytest.mark.parametrize(
    ("changes", "confirmed", "cause"),
    [
        ({"name": "Other"}, True, "Short name example-epoxy is taken"),
        ({"slug": "other"}, True, "Product name is that of your firm's example-epoxy"),
        ({"slug": "other", "name": "Other"}, False, "Splitting distance must be confirmed"),
        ({"slug": "other", "name": "Other", "k8": 2.5}, True, "Pryout factor is 2.5"),
    ],
)
def test_what_is_not_added(designer, changes, confirmed, cause):
    add_product(designer)
    with pytest.raises(RefusedError, match=cause):
        services.add_product(user=designer, raw=product_data(**changes), splitting_confirmed=confirmed)
    assert services.latest_versions(designer).count() == 1


def test_a_viewer_changes_nothing(designer, viewer):
    version = add_product(designer)
    with pytest.raises(PermissionDenied):
        add_product(viewer, product_data(k8=1))
    with pytest.raises(PermissionDenied):
        check_product(viewer, version)
    with pytest.raises(PermissionDenied):
        services.set_retired(user=viewer, slug=SLUG, retired=True)
