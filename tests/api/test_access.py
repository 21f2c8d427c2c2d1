"""Every route of the OpenAPI document, called by those who may and those who may not."""

import json

import pytest
from django.db import transaction
from django.test import Client

from anchorsite.accounts.models import Firm, User
from anchorsite.accounts.tokens import revoke_token
from calculator.models import Entry, Event, Finding, Project, ProofPlan, ProofTest, Revision, Variation
from catalogue.models import ProductVersion
from tests.attached import attach, picture
from tests.people import make_user
from tests.records import add
from tests.site_records import BALUSTRADE, issued, plan, record, vary

pytestmark = pytest.mark.slow

WRITES = {"create_project", "change_project", "create_entry", "change_entry", "delete_entry", "add_product"}
WRITES |= {"add_attachment", "remove_attachment"}
WRITES |= {"create_variation", "edit_variation", "create_withdrawal", "set_photo"}
WRITES |= {"set_proof_plan", "create_proof_test", "create_correction", "create_finding"}
SITE_WORK = ("Variations", "Proof tests and close-out")
QUERIES = {"delete_entry": "?version=2", "add_product": "?splitting_confirmed=true"}
QUERIES |= {"add_attachment": "?version=2&name=site.jpg", "remove_attachment": "?version=2"}
QUERIES |= {"set_photo": "?version=1&name=site.jpg"}


@pytest.fixture
def calls(api, designer, project, passing_case):
    """For each operation, a request that succeeds for the designer. Bodies are the document's own examples."""
    entry = add(designer, project, passing_case | {"mark": "Confidential"})
    digest = attach(designer, entry, ("Confidential.png", picture())).attachments[0]["digest"]
    ids = {"digest": digest, "project_id": project.pk, "entry_id": entry.pk, "number": 1, "slug": "maxima"}
    built = issued(designer, project, BALUSTRADE | {"mark": "Confidential post"})
    variation = vary(designer, built, location="Confidential", photo=("Confidential.png", picture()))
    plan(designer, built, regime="1.25")
    test = record(designer, built, "Confidential", outcome="fail")
    site_ids = ids | {"entry_id": built.pk, "variation_id": variation.pk, "test_id": test.pk}
    found = {}
    for path, operations in api.json("GET", "/openapi.json")["paths"].items():
        for method, operation in operations.items():
            is_site_work = operation["tags"][0] in SITE_WORK
            route = path.removeprefix("/api/v1").format(**(site_ids if is_site_work else ids)) + QUERIES.get(
                operation["operationId"], ""
            )
            body = b""
            if operation["operationId"] in ("add_attachment", "set_photo"):
                body = picture("JPEG")
            elif "requestBody" in operation:
                examples = operation["requestBody"]["content"]["application/json"]["examples"]
                body = json.dumps(next(iter(examples.values()))["value"])
                if is_site_work:
                    body = body.replace('"version": 0', '"version": 1').replace('"test_id": 1', f'"test_id": {test.pk}')
                else:
                    body = body.replace('"version": 1', '"version": 2')
            found[operation["operationId"]] = (method.upper(), route, body, "_id}" in path)
    return found


def records():
    models = (Project, Entry, Revision, Event, ProductVersion, Variation, ProofPlan, ProofTest, Finding)
    return [list(model.objects.order_by("pk").values()) for model in models]


def walk(caller, calls):
    """Each operation's response, and the operations that changed a record."""
    before, responses, changing = records(), {}, set()
    for name, (method, route, body, _) in calls.items():
        with transaction.atomic():
            responses[name] = caller(method, route, body)
            changing |= {name} if records() != before else set()
            transaction.set_rollback(True)
    return responses, changing


def test_an_engineer_can_call_every_route(api, calls):
    responses, changing = walk(api, calls)
    assert {name for name, response in responses.items() if response.status_code >= 300} == set()
    assert changing == WRITES
    assert all("no-store" in response["Cache-Control"] for response in responses.values())


def test_a_token_has_its_owners_present_role_and_a_viewers_changes_nothing(api, designer, calls):
    User.objects.filter(pk=designer.pk).update(role="viewer")
    responses, changing = walk(api, calls)
    statuses = {name: response.status_code for name, response in responses.items()}
    assert statuses == {name: 403 if name in WRITES else 200 for name in calls}
    assert changing == set()


def test_another_firm_finds_nothing(caller_for, calls, firm):
    outsider = make_user(Firm.objects.create(name="Other Engineers"), "outsider", "administrator")
    responses, changing = walk(caller_for(outsider), calls)
    for name, response in responses.items():
        assert (response.status_code == 404) == calls[name][3], name
        assert b"Confidential" not in response.content
    assert responses["list_projects"].json() == {"items": [], "count": 0}
    assert changing == {"create_project", "add_product"}
    caller_for(outsider).json("POST", "/projects", {"name": "Theirs"}, status=201)
    assert Project.objects.get(name="Theirs").firm == outsider.firm


@pytest.mark.parametrize("fault", ["none", "unknown", "revoked", "deactivated", "revoked, with a cookie"])
def test_without_a_good_token_every_route_gives_401(api, designer, calls, fault):
    if fault in ("none", "unknown"):
        api.client = Client(
            enforce_csrf_checks=True, headers={"Authorization": "Bearer é"} if fault == "unknown" else {}
        )
    elif fault == "deactivated":
        User.objects.filter(pk=designer.pk).update(is_active=False)
    else:
        revoke_token(user=designer, token_id=designer.tokens.get().pk)
        if "cookie" in fault:
            api.client.force_login(designer)
    responses, changing = walk(api, calls | {"document": ("GET", "/openapi.json", b"", False)})
    assert {(each.status_code, each["WWW-Authenticate"], *each.json()) for each in responses.values()} == {
        (401, "Bearer", "detail")
    }
    assert changing == set()
    assert api("GET", "/docs").url == "/accounts/sign-in/?next=/api/v1/docs"


def test_a_cookie_alone_can_only_read(api, designer, calls):
    api.client = Client(enforce_csrf_checks=True)
    api.client.force_login(designer)
    responses, changing = walk(api, calls)
    statuses = {name: response.status_code for name, response in responses.items()}
    assert statuses == {name: 200 if call[0] == "GET" else 403 for name, call in calls.items()}
    assert changing == set()
    api("GET", "/docs")
    api.client.defaults["HTTP_X_CSRFTOKEN"] = api.client.cookies["csrftoken"].value
    api.json("POST", "/projects", {"name": "From the docs page"}, status=201)


def test_a_token_opens_the_docs_but_no_page_of_the_site(api):
    assert b"/api/v1/check/pdf" in api("GET", "/docs").content
    assert api.client.get("/").status_code == 302
