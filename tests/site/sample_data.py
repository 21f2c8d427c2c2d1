"""A small firm with some of every kind of record. ``keep_backup`` freezes it, and the backup tests copy it."""

import io

from PIL import Image

from anchorsite.accounts.models import Firm
from anchorsite.accounts.people import invite
from anchorsite.accounts.tokens import make_token
from calculator.designing.wizard.design import typed_from_case
from calculator.models import Draft
from calculator.products.assessment_pdfs import AssessmentPdf
from calculator.register.services import signoff
from calculator.register.services.example import add_example_project
from calculator.site_work.services import variation_signoff
from calculator.site_work.services.proof_tests import correct_test, record_finding
from tests.attached import attach, picture
from tests.firm_products import add_product
from tests.own_designs import OWN_PLATE
from tests.people import make_user
from tests.records import add, issue_alone
from tests.site_records import BALUSTRADE, RESULT, plan, record, step, vary
from tests.situations import LEDGER

FIRM_NAME = "Ōtaki Example Engineers"


def make_sample_firm():
    """Returns its project."""
    logo = io.BytesIO()
    Image.new("RGB", (40, 20), "navy").save(logo, "PNG")
    firm = Firm.objects.create(name=FIRM_NAME, address="1 Example Street\nŌtaki", logo=logo.getvalue())
    designer, checker = make_user(firm, "designer"), make_user(firm, "checker", role="administrator")
    invite(user=checker, email="viewer@example.com", role="viewer")
    make_token(user=designer, name="Notebook")
    project = add_example_project(user=designer)
    first_pass = project.entries.filter(verdict="pass").order_by("pk")[:1]
    for act, user in ((signoff.submit, designer), (signoff.check, checker), (signoff.issue, designer)):
        assert act(user=user, project=project, seen=dict(first_pass.values_list("pk", "version"))).done
    _add_own_design(designer, checker, project)
    _add_site_work(designer, checker, project)
    return project


def _add_own_design(designer, checker, project):
    add_product(designer, checked_by=checker, pdf=AssessmentPdf("assessment.pdf", b"%PDF-1.7 example"))
    attach(designer, add(designer, project, OWN_PLATE | {"mark": "Canopy"}), ("sketch.png", picture()))
    Draft.objects.create(owner=designer, typed=typed_from_case(LEDGER))


def _add_site_work(designer, checker, project):
    entry = issue_alone(designer, add(designer, project, BALUSTRADE | {"mark": "Terrace"}, quantity=240))
    variation = vary(designer, entry, site_reference="RFI 7", photo=("bar.png", picture()))
    for act, user in ((variation_signoff.submit, designer), (variation_signoff.check, checker)):
        step(act, user, variation)
    step(variation_signoff.issue, designer, variation)
    plan(designer, entry, regime="1.5", hold=60)
    mistyped = record(designer, entry, "Post 1, anchor 3", load=0.5)
    corrected = RESULT | {"location": mistyped.location, "hold": 60}
    correct_test(user=designer, test=mistyped, given=corrected, reason="The load was mistyped.")
    failure = record(designer, entry, "Post 41, anchor 4", load=3.1, outcome="fail")
    record_finding(user=designer, entry=entry, test=failure, text="The hole was not cleaned.")
