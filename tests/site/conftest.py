import pytest
from django.test import Client

from tests.people import make_user
from tests.postgres import find_programs, running_postgres
from tests.site.commands import Site


@pytest.fixture
def administrator(firm):
    return make_user(firm, "administrator", role="administrator")


@pytest.fixture
def as_administrator(administrator):
    client = Client()
    client.force_login(administrator)
    return client


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path / "home")


@pytest.fixture(params=["sqlite", "postgres"])
def site_on_each_database(request, tmp_path):
    database = {} if request.param == "sqlite" else {"DATABASE_URL": request.getfixturevalue("postgres").new_database()}
    return Site(tmp_path / "home", **database)


@pytest.fixture(scope="session")
def postgres():
    if find_programs() is None:
        pytest.skip("PostgreSQL's server is not installed.")
    with running_postgres() as server:
        yield server
