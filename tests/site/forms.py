"""Reads a page's form as a browser would send it."""

from html.parser import HTMLParser

from tests.people import PASSWORD

NEW_PASSWORD = "another long passphrase"
NEW_PASSWORDS = {"password": NEW_PASSWORD, "password_again": NEW_PASSWORD}


class _Forms(HTMLParser):
    def __init__(self):
        super().__init__()
        self.forms = []

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        if tag == "form":
            self.forms.append((attributes.get("action"), {}))
        elif tag == "input" and attributes.get("type") == "hidden":
            self.forms[-1][1].setdefault(attributes["name"], []).append(attributes.get("value", ""))


def last_form(response):
    """Its action and its hidden fields."""
    parser = _Forms()
    parser.feed(response.text)
    return parser.forms[-1]


def sign_in(client, email, password=PASSWORD, **extra):
    return client.post("/accounts/sign-in/", {"username": email, "password": password}, **extra)


def is_signed_in(client):
    return client.get("/accounts/profile/").status_code == 200
