"""The catalogue that a firm designs with."""

from anchorsite.accounts.models import Firm
from catalogue.fixture_files import FIXTURES
from catalogue.models import Edition, FirmProduct, Product, ProductVersion
from catalogue.store import catalogue_for, seed_and_read, shipped_catalogue
from tests.firm_products import add_product, product_data
from tests.people import make_user

SLUG = "example-epoxy"


def test_a_firm_has_the_shipped_products_and_the_latest_of_its_own(firm, designer):
    assert catalogue_for(firm.pk) is shipped_catalogue()
    add_product(designer)
    assert list(catalogue_for(firm.pk).sheets) == [*shipped_catalogue().sheets, SLUG]
    add_product(designer, product_data(k8=1))
    sheet = catalogue_for(firm.pk).sheets[SLUG]
    assert (sheet.firm_version, sheet.assessment["k8"]) == (2, 1)


def test_two_firms_may_hold_different_values_under_one_slug(firm, designer):
    other = Firm.objects.create(name="Other")
    add_product(designer)
    assert SLUG not in catalogue_for(other.pk).sheets
    assert SLUG not in catalogue_for(None).sheets
    add_product(make_user(other, "other"), product_data(k8=1))
    assert [catalogue_for(each.pk).sheets[SLUG].assessment["k8"] for each in (firm, other)] == [2, 1]


def test_it_takes_one_query_and_is_built_once(firm, designer, django_assert_num_queries):
    add_product(designer)
    first = catalogue_for(firm.pk)
    with django_assert_num_queries(1):
        assert catalogue_for(firm.pk) is first


def test_it_follows_a_database_that_another_process_has_replaced(firm, designer):
    """As after a restore, when version 1 of a slug may hold other values than this process has seen."""
    add_product(designer)
    assert catalogue_for(firm.pk).sheets[SLUG].assessment["k8"] == 2
    ProductVersion.objects.all().delete()
    FirmProduct.objects.all().delete()
    add_product(designer, product_data(k8=1))
    assert catalogue_for(firm.pk).sheets[SLUG].assessment["k8"] == 1


def test_reseeding_leaves_a_firms_products_alone(firm, designer, checker):
    add_product(designer, checked_by=checker)
    seed_and_read(FIXTURES)
    before = list(ProductVersion.objects.values())
    Edition.objects.update(version="older")
    Product.objects.update(title="Stale")
    seed_and_read(FIXTURES)
    assert not Product.objects.filter(title="Stale").exists()
    assert list(ProductVersion.objects.values()) == before
    assert SLUG in catalogue_for(firm.pk).sheets
