"""Every URL of the site, tried by a signed-out visitor, by another firm and by a viewer.

A route with a new parameter fails here until ``furnish`` gives that parameter a value.
"""

from dataclasses import dataclass
from urllib.parse import urlencode

import pytest
from django.apps import apps
from django.db import transaction
from django.test import Client
from django.urls import get_resolver, reverse
from django.utils import timezone
from django.utils.regex_helper import normalize

from anchorsite.accounts import people, tokens
from anchorsite.accounts.models import Firm
from calculator.models import Draft, Pack
from calculator.services import importing, reactions, signoff
from calculator.services.deleting import delete_entries
from calculator.services.projects import create_project, delete_project
from catalogue.store import load_catalogue
from tests.people import make_user
from tests.plate_pages import REACTIONS
from tests.records import add, chosen, do, edit, issue_alone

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
    "design_submit": [{"go": go} for go in ("next", "save", "save_as_new", "save_over", "share")],
}


@dataclass
class Furnished:
    firm: Firm
    administrator: object
    parameters: dict
    """A value for each parameter of a route."""
    fields: dict
    """What the site's forms post, naming this firm's records."""


def furnish(word, case):
    """A firm with one of everything, all with ``word`` in their text."""
    firm = Firm.objects.create(name=f"{word} firm", logo=word.encode())
    administrator, engineer = make_user(firm, f"{word}-admin", "administrator"), make_user(firm, f"{word}-engineer")
    project = create_project(user=engineer, name=f"{word} project")
    delete_project(user=engineer, project=create_project(user=engineer, name=f"{word} deleted"))
    entry, submitted, deleted = (add(engineer, project, case | {"mark": f"{word} {n}"}) for n in range(3))
    entry = edit(engineer, issue_alone(engineer, entry), depth=150)
    do(signoff.submit, engineer, submitted)
    do(delete_entries, engineer, deleted)
    pack = Pack.objects.create(
        project=project, requested_by=engineer, status="ready", pdf=word.encode(), heartbeat_at=timezone.now()
    )
    draft = Draft.objects.create(owner=administrator, typed={"mark": f"{word} draft"})
    schedule = importing.start_import(
        user=administrator, project=project, name=f"{word}.csv", content=f"mark,size,tension\n{word} row,M16,1".encode()
    )
    supports = reactions.upload_reactions(
        user=administrator, name=f"{word}.txt", content=(REACTIONS / "space-gass.txt").read_bytes()
    )
    tokens.make_token(user=administrator, name=f"{word} token")
    people.invite(user=administrator, email=f"{word}-invited@example.com", role="engineer")
    parameters = {
        "project_id": project.pk,
        "entry_id": entry.pk,
        "pack_id": pack.pk,
        "draft_id": draft.pk,
        "upload_id": schedule.pk,
        "reactions_id": supports.pk,
        "person_id": engineer.pk,
        "token_id": administrator.tokens.get().pk,
        "link_id": firm.links.get().pk,
        "number": 1,
        "step": 1,
        "slug": case["product"],
        "key": next(iter(load_catalogue().sheets[case["product"]].tables)),
        "secret": "not-a-real-link",
    }
    fields = case | {
        **{"project": project.pk, "target": project.pk, "entry": entry.pk, "draft": draft.pk},
        **dict.fromkeys(("version", "entry_version", "their_version"), entry.version),
        **{"chosen": " ".join(chosen(entry, submitted, deleted)), "confirmed": "yes", "comment": "Changed"},
        **{"name": "Changed", "mark": "Changed", "country": "AU", "quantity": 3, "scope": "current"},
        **{"role": "administrator", "email": "changed@example.com", "cracked": "no"},
    }
    return Furnished(firm, administrator, parameters, fields)


@pytest.fixture
def owner(db, passing_case):
    return furnish(SECRET, passing_case)


def routes(patterns=None, prefix=""):
    """Each route's name, its path as a format string, and its parameters."""
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        regex = prefix + pattern.pattern.regex.pattern.removeprefix("^")
        if hasattr(pattern, "url_patterns"):
            yield from routes(pattern.url_patterns, regex)
        else:
            path, parameters = normalize(regex)[0]
            yield pattern.name, "/" + path, set(parameters)


def database():
    models = (model for model in apps.get_models() if model._meta.app_label not in NOT_RECORDS)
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
        assert needed <= parameters.keys(), f"Give furnish() a value for {needed - parameters.keys()} of {path}"
        url = path % (parameters | {"upload_id": parameters["reactions_id"]} if "/reactions/" in path else parameters)
        ids = {key: fields[key] for key in ("project", "entry")}
        queries = ["", *(urlencode(ids | {"start": start, "show": "deleted"}) for start in ("new", "entry"))]
        requests = [("get", f"{url}?{query}", {}) for query in (queries[:1] if url.endswith(".pdf") else queries)]
        requests += [("post", url, fields | button) for button in OTHER_BUTTONS.get(name, [{}])]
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
