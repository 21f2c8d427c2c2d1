"""The two clicks reach two processes. A mail server that says nothing holds the first request in its view."""

import re
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from urllib.parse import urlsplit

from tests.postgres import free_port
from tests.site.crowd import Engineer, hire
from tests.site.pages import press


def link_on(page):
    return urlsplit(re.search(r'id="secret" value="(\S+)"', page)[1]).path


def fill_in(engineer, address, label, **typed):
    address, values = press(engineer.ask(address), address, label)
    return address, {name: value for name, (value,) in values.items()} | typed


def test_the_second_waits_for_the_first_and_runs_only_if_that_is_killed(site_on_each_database):
    site = site_on_each_database
    [session] = hire(site, 1)
    site.query("UPDATE accounts_user SET role = 'administrator' RETURNING id")
    with ExitStack() as stack:
        pool = stack.enter_context(ThreadPoolExecutor(2))
        mail_server = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        mail_server.settimeout(120)
        site.environment["ANCHORSITE_MAIL_URL"] = f"smtp://127.0.0.1:{mail_server.getsockname()[1]}"
        servers = []
        for _ in range(2):
            port = free_port()
            site.environment["ANCHORSITE_URL"] = f"http://127.0.0.1:{port}"
            servers.append(stack.enter_context(site.serving(port)))
        first, second = (Engineer(server, session) for server in servers)

        def click_twice(email):
            form = fill_in(first, "/accounts/people/", "Make an invitation", email=email)
            project = fill_in(second, "/projects/new/", "Create project", name=email)
            first_page = pool.submit(first.ask, *form)
            held_mail, _ = mail_server.accept()
            second_page = pool.submit(second.ask, *form)
            # The wait holds up no other writer.
            assert "Project created." in second.ask(*project)
            return held_mail, first_page, second_page

        held_mail, first_page, second_page = click_twice("one@example.com")
        held_mail.close()
        assert link_on(first_page.result()) == link_on(second_page.result())
        assert "Create my account" in second.ask(link_on(second_page.result()))

        held_mail, first_page, second_page = click_twice("two@example.com")
        servers[0].process.kill()
        held_mail.close()
        mail_server.accept()[0].close()
        assert isinstance(first_page.exception(), OSError)
        assert "Create my account" in second.ask(link_on(second_page.result()))
    assert site.query("SELECT email FROM accounts_link ORDER BY email") == [("one@example.com",), ("two@example.com",)]
