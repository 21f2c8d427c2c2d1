import pytest
from django.core.management import call_command

from calculator.products.assessment_pdfs import AssessmentPdf
from calculator.register.services.product_checks import sign_off_of
from catalogue.models import ProductVersion
from catalogue.store import catalogue_for
from tests.firm_products import add_product, product_data

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.slow]


def test_a_firms_product_comes_back_with_its_check_and_its_pdf(tmp_path, firm, designer, checker):
    add_product(designer, checked_by=checker, pdf=AssessmentPdf("eta.pdf", b"%PDF-1.7 made up"))
    call_command("backup", tmp_path / "site.zip")
    add_product(designer, product_data(k8=1))
    assert catalogue_for(firm.pk).sheets["example-epoxy"].firm_version == 2
    call_command("restore", tmp_path / "site.zip", "--overwrite")
    assert catalogue_for(firm.pk).sheets["example-epoxy"].assessment == product_data()
    assert sign_off_of(firm.pk, "example-epoxy", 1).checked_by == "Test checker"
    assert bytes(ProductVersion.objects.get().pdf) == b"%PDF-1.7 made up"
