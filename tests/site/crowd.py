"""Engineers at work on a real server, over loopback."""

import json
import re
from concurrent.futures import ThreadPoolExecutor
from http.cookiejar import Cookie
from urllib.parse import urlencode

from tests.site.commands import Browser
from tests.web.wizard_client import DesignForm

CASE = {"product": "reo502-xtrem", "size": "M16", "concrete_strength": 32, "cracked": "no", "member_thickness": 250}

# Signing in by the form would spend most of a test on hashing passwords.
_HIRE = """
import json
from django.test import Client
from anchorsite.accounts.models import Firm, User
from calculator.models import Project
from tests.records import add
project = Project.objects.create(firm=Firm.objects.create(name="Example Engineers"), name="Example building")
sessions = []
for number in range({count}):
    user = User.objects.create(firm=project.firm, email=f"{{number}}@example.com", name="Test", role="engineer")
    client = Client()
    client.force_login(user)
    sessions.append(client.cookies["sessionid"].value)
add(user, project, {case} | dict(mark="Shared", tension=1))
print(json.dumps(sessions))
"""
PROJECT, SHARED_ENTRY = "/projects/1/", "/entries/1/"


def hire(site, count):
    """A session for each engineer of a new firm, whose one project has one entry."""
    return json.loads(site.script(_HIRE.format(count=count, case=CASE)))


def all_at_once(work, engineers):
    with ThreadPoolExecutor(len(engineers)) as pool:
        return list(pool.map(work, engineers))


class Engineer:
    def __init__(self, server, session, name=""):
        self.browser, self.name = Browser(server.url), name
        nothing = dict.fromkeys(("port", "expires", "comment", "comment_url"))
        unset = dict.fromkeys(("port_specified", "domain_specified", "domain_initial_dot", "secure", "discard"), False)
        self.browser.cookies.set_cookie(
            Cookie(
                0, "sessionid", session, domain="127.0.0.1", path="/", path_specified=True, rest={}, **nothing, **unset
            )
        )

    def ask(self, path, form=None):
        status, page = self.browser.ask(path, form)
        assert status == 200, f"{path} answered {status}: {page[-1500:]}"
        return page

    def open_design(self, entry=None):
        """What the one-page view's form holds, for an entry or a new design."""
        new = f"/design/new/?{urlencode(CASE | {'project': 1, 'step': 'all'})}"
        return DesignForm(self.ask(f"{entry}edit/?step=all" if entry else new)).values

    def type(self, form):
        return self.ask("/design/live/", form)

    def save(self, form):
        """The entry's address if the site says that it is saved, or None if it says that a colleague saved first."""
        page = self.ask("/design/submit/", form | {"go": "save"})
        if "Your changes are not saved yet" in page:
            assert DesignForm(page).values["tension"] == str(form["tension"])
            return None
        assert f"Saved {form['mark']}." in page
        return self.browser.address

    def preview_import(self, count):
        """The address and form that save a schedule of so many rows."""
        rows = ("\t".join(map(str, [f"Row {number}", 5, *CASE.values()])) for number in range(count))
        self.ask(f"{PROJECT}import/")
        page = self.ask(f"{PROJECT}import/", {"pasted": "\n".join(["\t".join(["mark", "tension", *CASE]), *rows])})
        return self.browser.address, {"action": "save", "seen": re.search(r'name="seen" value="(\w+)"', page)[1]}
