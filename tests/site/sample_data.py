"""A small firm with some of every kind of record. ``keep_backup`` freezes it, and the backup tests copy it."""

import io

from PIL import Image

from anchorsite.accounts.models import Firm
from anchorsite.accounts.people import invite
from anchorsite.accounts.tokens import make_token
from calculator.register.services import signoff
from calculator.register.services.example import add_example_project
from tests.people import make_user

FIRM_NAME = "Ōtaki Example Engineers"


def make_sample_firm():
    """Returns its project, which has one issued entry."""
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
    return project
