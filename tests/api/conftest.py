import json

import pytest
from django.test import Client

from anchorsite.accounts.tokens import make_token


class Caller:
    """A script with a token: no cookie, and no CSRF header."""

    def __init__(self, user):
        self.token = make_token(user=user, name="Tests")
        self.client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {self.token}"})

    def __call__(self, method, route, body=b""):
        data = body if isinstance(body, bytes | str) else json.dumps(body)
        return self.client.generic(method, f"/api/v1{route}", data, content_type="application/json")

    def json(self, method, route, body=b"", *, status=200):
        response = self(method, route, body)
        assert response.status_code == status, response.content
        return response.json()


@pytest.fixture
def caller_for():
    return Caller


@pytest.fixture
def api(designer):
    return Caller(designer)
