import shutil

import pytest
from playwright.sync_api import expect

# No test is timed, and a busy machine can take long over a page.
expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def browser_type_launch_args():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if chromium is None:
        pytest.skip("Chromium is not on the PATH.")
    return {"executable_path": chromium, "args": ["--disable-background-networking", "--disable-component-update"]}


@pytest.fixture
def visit_as(new_context, live_server, client):
    """Opens a page in a browser of its own, in which the user is signed in."""

    def open_page(user, path="/"):
        client.cookies.clear()
        client.force_login(user)
        context = new_context(base_url=live_server.url)
        context.add_cookies([{"name": "sessionid", "value": client.cookies["sessionid"].value, "url": live_server.url}])
        page = context.new_page()
        page.goto(path)
        return page

    return open_page
