from pathlib import Path

import pytest

from anchorsite.accounts.models import Firm
from calculator.models import Project
from tests.people import make_user

_SLOW_FOLDERS = (Path(__file__).parent / "browser", Path(__file__).parent / "site")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent in _SLOW_FOLDERS or {"browser", "live_server"} & set(item.fixturenames):
            item.add_marker(pytest.mark.slow)


@pytest.fixture
def firm(db):
    return Firm.objects.create(name="Example Engineers")


@pytest.fixture
def designer(firm):
    return make_user(firm, "designer")


@pytest.fixture
def checker(firm):
    return make_user(firm, "checker")


@pytest.fixture
def viewer(firm):
    return make_user(firm, "viewer", role="viewer")


@pytest.fixture
def project(firm):
    return Project.objects.create(firm=firm, number="24-117", name="Example building", country="AU")


@pytest.fixture
def signed_in(client, designer):
    """A test client, signed in as the designer."""
    client.force_login(designer)
    return client


@pytest.fixture
def passing_case():
    """The data sheet's example anchor. Alone in non-cracked 32 MPa concrete it holds 53.9 kN, and 33.1 kN in shear."""
    return {
        "mark": "A1",
        "product": "reo502-xtrem",
        "size": "M16",
        "finish": "galvanised",
        "depth": 125,
        "concrete_strength": 32,
        "cracked": False,
        "member_thickness": 250,
        "tension": 20,
        "shear": 10,
    }
