"""Every URL of the site, tried by a signed-out visitor, by another firm and by a viewer."""

from dataclasses import dataclass
from urllib.parse import urlencode

import pytest
from django.apps import apps
from django.db import transaction
from django.test import Client
from django.urls import reverse

from anchorsite.accounts import tokens
from calculator.products.grids import cells_of
from catalogue.models import FirmProduct, ProductVersion
from tests.firm_products import product_data
from tests.furnished import furnish, routes, url_of
from tests.people import make_user

pytestmark = pytest.mark.slow

SECRET = "confidential"
PUBLIC = {"health", "sign_in", "sign_out", "forgot_password"}
# These name nothing that a firm owns.
COMMON_PARAMETERS = {"number", "step", "slug", "key", "secret"}
NOT_RECORDS = {"auth", "axes", "catalogue", "contenttypes", "sessions"}
OTHER_BUTTONS = {
    "entry_actions": [
        {"action": action}
        for action in ("submit", "check", "send_back", "issue", "recalculate", "copy", "delete", "restore")
    ],
    "variation_actions": [{"action": action, "version": 1} for action in ("submit", "withdraw")],
    "variation_new": [{"depth": 115}],
    "variation_edit": [{"depth": 115, "version": 1}],
    "proof_test": [{}, {"finding": "yes"}, {"void": "yes"}],
    "proof_plan": [{"version": 1, "load": 10}],
    "design_submit": [{"go": go} for go in ("next", "save", "save_as_new", "save_over", "share")],
    "own_product_change": [
        cells_of(product_data(k8=1)) | {"go": "save", "based_on": 1, "splitting_confirmed": "yes"},
    ],
}
# Without these the API answers 422 before it looks for the record.
POST_QUERIES = dict.fromkeys(("add_attachment", "set_photo", "read_photo"), "?version=1&name=photo.png")


@pytest.fixture
def owner(db, passing_case):
    return furnish(SECRET, passing_case)


def database():
    models = [model for model in apps.get_models() if model._meta.app_label not in NOT_RECORDS]
    models += [FirmProduct, ProductVersion]
    rows = ((model, row) for model in models for row in model.objects.values())
    return {(model, row[model._meta.pk.attname]): row | {"last_login": None} for model, row in rows}


@dataclass
class Visit:
    name: str
    parameters: set
    asked: str
    response: object
    rows: dict
    """The database after the request, which is then rolled back."""

    @property
    def leaks(self):
        return SECRET.encode() in self.response.getvalue() + self.response.serialize_headers()


def walk(user, parameters, fields):
    client = Client()
    if user:
        client.force_login(user)
    cookies = client.cookies.output(attrs=[], header="", sep=";")
    for name, path, needed in routes():
        url = url_of(path, needed, parameters)
        ids = {key: fields[key] for key in ("project", "entry")}
        queries = ["", *(urlencode(ids | {"start": start, "show": "deleted"}) for start in ("new", "entry"))]
        requests = [("get", f"{url}?{query}", {}) for query in (queries[:1] if url.endswith(".pdf") else queries)]
        posted_to = url + POST_QUERIES.get(name, "")
        requests += [("post", posted_to, fields | button) for button in OTHER_BUTTONS.get(name, [{}])]
        for method, address, posted in requests:
            client.cookies.clear()
            client.cookies.load(cookies)
            with transaction.atomic():
                response = getattr(client, method)(address, posted or None)
                if response.status_code == 302 and response.url.startswith("/design/"):
                    response = client.get(response.url)
                rows = database()
                transaction.set_rollback(True)
            button = posted.get("action") or posted.get("go", "")
            yield Visit(name, needed, f"{method.upper()} {address} {button}", response, rows)


def test_the_walk_reaches_real_records_and_its_posts_would_change_them(owner):
    before = database()
    visits = list(walk(owner.administrator, owner.parameters, owner.fields))
    missed = {visit.name for visit in visits if visit.response.status_code == 404}
    assert missed == {name for name, _, parameters in routes() if "secret" in parameters}
    changing = {visit.name for visit in visits if visit.rows != before}
    assert {"entry", "entry_actions", "project_settings", "design_submit", "pack_new", "person"} <= changing
    assert {"own_product_change", "own_product_check", "own_product_retire"} <= changing
    assert {
        "variation_new",
        "variation_edit",
        "variation_actions",
        "entry_tests",
        "proof_test",
        "proof_plan",
    } <= changing
    showing = {visit.name for visit in visits if visit.leaks}
    assert {"catalogue", "own_product_version", "own_product_pdf", "own_product_export"} <= showing
    assert {"projects", "project", "entry", "sheet", "pack_pdf"} <= {visit.name for visit in visits if visit.leaks}
    assert [visit.asked for visit in visits if visit.asked.startswith("GET") and visit.rows != before] == []


def test_a_signed_out_visitor_gets_nothing(owner):
    before = database()
    for visit in walk(None, owner.parameters, owner.fields):
        assert not visit.leaks, visit.asked
        assert visit.rows == before, visit.asked
        to_sign_in = visit.response.get("Location", "").startswith(reverse("sign_in"))
        assert visit.name in PUBLIC or to_sign_in or visit.response.status_code in (401, 403, 404, 405, 410), (
            visit.asked
        )


def test_another_firm_finds_no_record_at_its_address(owner, passing_case):
    theirs = database()
    outsider = furnish("outside", passing_case)
    for visit in walk(outsider.administrator, owner.parameters, outsider.fields):
        assert_untouched(theirs, visit)
        # A draft's address is made up before it is stored, so an unknown one opens a new design.
        if visit.parameters - COMMON_PARAMETERS - {"draft_id"}:
            assert visit.response.status_code in (404, 405), visit.asked


@pytest.mark.parametrize("named", [("project", "target", "draft"), ("chosen", "entry")])
def test_another_firm_cannot_name_a_record_in_its_own_forms(owner, passing_case, named):
    theirs = database()
    outsider = furnish("outside", passing_case)
    fields = outsider.fields | {name: owner.fields[name] for name in named}
    for visit in walk(outsider.administrator, outsider.parameters, fields):
        assert_untouched(theirs, visit)


def test_another_firm_can_neither_read_a_product_nor_design_with_it(owner, passing_case):
    slug = owner.parameters["product_slug"]
    case = passing_case | {"product": slug}

    def asked_by(furnished):
        client = Client()
        client.force_login(furnished.administrator)
        bearer = {"Authorization": f"Bearer {tokens.make_token(user=furnished.administrator, name='Script')}"}
        return [
            client.get(reverse("product", args=[slug])),
            client.get(reverse("product_table", args=[slug, "bond_1"]), {"version": 1}),
            client.get(f"/api/v1/products/{slug}", headers=bearer),
            client.get("/api/v1/products", headers=bearer),
            client.get(reverse("design_new"), {"product": slug}, follow=True),
            client.post("/api/v1/check", case, content_type="application/json", headers=bearer),
        ]

    own = asked_by(owner)
    assert all(SECRET in response.text for response in own[:-1])
    assert own[-1].json()["verdict"] == "pass"
    other = asked_by(furnish("outside", passing_case))
    assert not any(SECRET in response.text for response in other)
    assert [response.status_code for response in other[:3]] == [404, 404, 404]
    assert [problem["field"] for problem in other[-1].json()["problems"]] == ["product"]


def assert_untouched(theirs, visit):
    """Nothing of theirs was shown, changed, copied or added to."""
    assert not visit.leaks, visit.asked
    assert {key: visit.rows.get(key) for key in theirs} == theirs, visit.asked
    for model, key in visit.rows.keys() - theirs.keys():
        row = visit.rows[model, key]
        assert not any(SECRET in value for value in row.values() if isinstance(value, str)), visit.asked
        links = {(field.related_model, row[field.attname]) for field in model._meta.fields if field.is_relation}
        assert not links & theirs.keys(), visit.asked


def test_a_viewer_changes_nothing_but_their_own_account(owner):
    viewer = make_user(owner.firm, "viewer", "viewer")

    def less_their_own(rows):
        own = rows[type(viewer), viewer.pk]
        others = {key: row for key, row in rows.items() if row is not own and row.get("user_id") != viewer.pk}
        return others, own["role"], own["firm_id"]

    before = less_their_own(database())
    for visit in walk(viewer, owner.parameters, owner.fields):
        assert less_their_own(visit.rows) == before, visit.asked
