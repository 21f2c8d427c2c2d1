"""Walks every POST form of the site, and sends it twice with each of its buttons."""

import re

from django.conf import settings
from django.contrib.messages import get_messages
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import resolve

from tests.furnished import every_url, furnish
from tests.people import PASSWORD
from tests.site.forms import NEW_PASSWORDS
from tests.site.pages import post_forms

# These run again: a wrong password is counted each time.
SIGNED_OUT_ROUTES = {"sign_in", "sign_out"}


def writes_of(queries):
    return [query["sql"] for query in queries if re.match("INSERT|UPDATE|DELETE", query["sql"])]


def was_refused(response):
    return any(message.level_tag == "error" for message in get_messages(response.wsgi_request))


def forms_on(response):
    is_page = response.status_code == 200 and response["Content-Type"].startswith("text/html")
    return post_forms(response.text, response.wsgi_request.get_full_path()) if is_page else []


def test_every_post_form_has_an_id_and_its_repeat_writes_nothing(db, passing_case):
    furnished = furnish("walked", passing_case)
    typed = furnished.fields | NEW_PASSWORDS | {"current_password": PASSWORD}
    ticked = {"chosen": typed["chosen"], "alone": "on", "with_refused": "on"}
    client = Client()
    client.force_login(furnished.administrator)
    cookies = client.cookies.output(attrs=[], header="", sep=";")
    waiting = [form for address in every_url(furnished) for form in forms_on(client.get(address, follow=True))]
    pressed, routes_that_wrote = set(), set()

    while waiting:
        form = waiting.pop()
        assert form.values.get("form_id"), form.action
        blanks = {name: typed[name] for name, values in form.values.items() if values == [""] and name in typed}
        for button in form.buttons:
            route = resolve(button.action.split("?")[0].split("#")[0]).url_name
            kind = (route, button.label.strip(), *button.values)
            if kind in pressed or route in SIGNED_OUT_ROUTES:
                continue
            pressed.add(kind)
            values = ticked | form.values | blanks | button.values
            with transaction.atomic():
                with CaptureQueriesContext(connection) as queries:
                    first = client.post(button.action, values)
                if writes_of(queries) and not was_refused(first):
                    routes_that_wrote.add(route)
                    with CaptureQueriesContext(connection) as queries:
                        second = client.post(button.action, values)
                    assert [sql for sql in writes_of(queries) if "django_session" not in sql] == [], kind
                    assert (second.get("Location"), second.content) == (first.get("Location"), first.content), kind
                waiting += forms_on(first)
                transaction.set_rollback(True)
            client.cookies.clear()
            client.cookies.load(cookies)

    assert routes_that_wrote >= {
        *("design_submit", "entry_actions", "project_new", "project_copy", "project_settings", "pack_new"),
        *("import_preview", "people", "api_tokens", "revoke_token", "reset_link", "change_password", "firm"),
    }


def test_no_template_writes_the_csrf_field_by_hand():
    """The walk cannot reach every state of a page. A form passes the CSRF check by the tag, which gives it its id."""
    templates = list((settings.RESOURCES / "templates").rglob("*.html"))
    assert templates
    assert [file.name for file in templates if 'name="csrfmiddlewaretoken"' in file.read_text("utf-8")] == []
