"""Runs the real ``anchorsite`` command on a data folder of its own, and talks to its server."""

import os
import re
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from http.cookiejar import CookieJar
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode, urlsplit
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

_ROOT = Path(__file__).parents[2]
_PASSWORD = "a passphrase for the server"


class Site:
    def __init__(self, home, program=(sys.executable, "-m", "anchorsite"), **settings):
        self.home, self.program = home, program
        ours = ("ANCHORSITE_", "DATABASE_URL", "DJANGO_", "PYTHONUNBUFFERED")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.environment = inherited | {"ANCHORSITE_HOME": str(home)} | settings

    def start(self, *arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE):
        command = [*self.program, *map(str, arguments)]
        return subprocess.Popen(
            command, env=self.environment, cwd=self.home.parent, stdout=stdout, stderr=stderr, encoding="utf-8"
        )

    def run(self, *arguments):
        return finish(self.start(*arguments))

    def script(self, source):
        """Runs Python on the site's data, with the tests' helpers at hand, and gives what it printed."""
        done = self.run("shell", "--no-imports", "-c", f"import sys; sys.path.append({str(_ROOT)!r})\n{source}")
        assert done.returncode == 0, done.stderr
        return done.stdout

    def connect(self):
        if url := self.environment.get("DATABASE_URL"):
            import psycopg

            return closing(psycopg.connect(url))
        return closing(sqlite3.connect(self.home / "anchorsite.sqlite3", timeout=20))

    def query(self, statement):
        with self.connect() as connection:
            rows = connection.execute(statement).fetchall()
            connection.commit()
        return rows

    @contextmanager
    def working(self):
        process = self.start("worker", stdout=None, stderr=None)
        try:
            yield
        finally:
            process.kill()
            process.wait()

    @contextmanager
    def serving(self, port=0):
        log = self.home.with_suffix(".log")
        with log.open("w") as out:
            process = self.start("serve", "--port", port, "--no-browser", stdout=out, stderr=out)
        try:
            wait_until(lambda: "Ctrl+C" in log.read_text() or process.poll() is not None)
            assert process.poll() is None, log.read_text()
            yield Server(process, log)
        finally:
            process.terminate()
            process.wait(60)


class Browser:
    def __init__(self, url):
        self.url, self.address = url, ""
        self.cookies = CookieJar()
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self.cookies))

    def ask(self, path, form=None):
        """The status and text, after any redirects."""
        if form is not None:
            token = next(cookie.value for cookie in self.cookies if cookie.name == "csrftoken")
            form = urlencode(form | {"csrfmiddlewaretoken": token}).encode()
        try:
            response = self.opener.open(self.url + path, form, timeout=300)
        except HTTPError as error:
            response = error
        with response:
            self.address = urlsplit(response.url).path
            return response.status, response.read().decode(errors="replace")


class Server(Browser):
    def __init__(self, process, log):
        super().__init__(re.search(r"running at (\S+)/", log.read_text())[1])
        self.process, self.log = process, log

    @property
    def set_up_link(self):
        return re.search(r"http\S+/accounts/set-up/\w+/", self.log.read_text())[0]

    def set_up_firm(self):
        path = urlsplit(self.set_up_link).path
        self.ask(path)
        person = {"name": "Test administrator", "email": "administrator@example.com"}
        return self.ask(
            path, {"firm_name": "Example Engineers", "password": _PASSWORD, "password_again": _PASSWORD} | person
        )


def finish(process):
    out, errors = process.communicate(timeout=180)
    return subprocess.CompletedProcess(process.args, process.returncode, out, errors)


def wait_until(condition, seconds=120):
    give_up_at = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < give_up_at, "It never happened."
        time.sleep(0.1)
