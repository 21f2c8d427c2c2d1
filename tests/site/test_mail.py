"""Mail goes to a real SMTP server on loopback, which asks for TLS and a login."""

import re
import runpy
import ssl
from contextlib import ExitStack
from email import message_from_bytes, policy
from urllib.parse import quote

import pytest
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

import anchorsite.settings
from anchorsite.accounts.models import Link
from tests.postgres import free_port
from tests.site.forms import NEW_PASSWORDS

LOGIN, MAIL_PASSWORD = "site@example.com", "p@ss:word/#1"
INVITATION = {"email": "new@example.com", "role": "engineer"}

with_each_kind_of_tls = pytest.mark.parametrize("scheme", ["smtp+tls", "smtps"])
# aiosmtpd warns about an attribute of its own at each login, and does not know that smtps is encrypted.
pytestmark = pytest.mark.filterwarnings("ignore:Session.login_data", "ignore:Requiring AUTH while not requiring TLS")


class Mailbox:
    def __init__(self):
        self.mails, self.logins = [], []
        self.is_full = False

    def authenticate(self, server, session, envelope, mechanism, credentials):
        login = (credentials.login.decode(), credentials.password.decode())
        self.logins.append(login)
        return AuthResult(success=login == (LOGIN, MAIL_PASSWORD), handled=False)

    async def handle_DATA(self, server, session, envelope):
        if self.is_full:
            return "452 Try again later"
        assert server.transport.get_extra_info("ssl_object")
        self.mails.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"


@pytest.fixture
def start_mail_server(settings, monkeypatch, tmp_path):
    """Starts one, and points the site at it by the variables that the manual gives."""
    authority = trustme.CA()
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))

    def start(scheme, *, signed_by=authority, name="127.0.0.1", password=MAIL_PASSWORD, offers_tls=True):
        tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        signed_by.issue_cert(name).configure_cert(tls)
        if not offers_tls:
            options = {"auth_require_tls": False}
        elif scheme == "smtps":
            options = {"ssl_context": tls, "auth_require_tls": False}
        else:
            options = {"tls_context": tls, "require_starttls": True}
        mailbox, port = Mailbox(), free_port()
        server = Controller(
            mailbox,
            hostname="127.0.0.1",
            port=port,
            server_hostname="localhost",
            ready_timeout=60,
            authenticator=mailbox.authenticate,
            auth_required=True,
            **options,
        )
        server.start()
        servers.callback(server.stop)

        credentials = f"{quote(LOGIN, safe='')}:{quote(password, safe='')}"
        monkeypatch.setenv("ANCHORSITE_MAIL_URL", f"{scheme}://{credentials}@127.0.0.1:{port}")
        monkeypatch.setenv("ANCHORSITE_URL", "https://anchors.example.com")
        for setting, value in runpy.run_path(anchorsite.settings.__file__).items():
            if "EMAIL" in setting or setting in ("SENDS_MAIL", "SITE_URL"):
                setattr(settings, setting, value)
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        return mailbox

    with ExitStack() as servers:
        yield start


def link_in(mail):
    return re.search(r"https://anchors\.example\.com(/\S+)", mail.get_content())[1]


@with_each_kind_of_tls
def test_an_invitation_and_a_reset_arrive_and_their_links_work(
    start_mail_server, scheme, as_administrator, designer, firm, client
):
    firm.name = "Tūī Engineers"
    firm.save()
    mailbox = start_mail_server(scheme)
    assert "also mailed to new@example.com" in as_administrator.post("/accounts/people/", INVITATION).text
    client.post("/accounts/forgot-password/", {"email": designer.email})

    invitation, reset = mailbox.mails
    assert mailbox.logins == [(LOGIN, MAIL_PASSWORD)] * 2
    assert (invitation["From"], invitation["To"]) == ("anchorsite@anchors.example.com", "new@example.com")
    assert "Tūī Engineers" in invitation.get_content()
    assert client.get(link_in(invitation)).status_code == 200
    assert reset["To"] == designer.email
    assert client.post(link_in(reset), NEW_PASSWORDS).url == "/"


@with_each_kind_of_tls
@pytest.mark.parametrize("fault", ["unknown authority", "another host's certificate", "no TLS"])
def test_a_server_that_cannot_prove_itself_gets_no_password_and_no_mail(
    start_mail_server, scheme, fault, as_administrator
):
    options = {
        "unknown authority": {"signed_by": trustme.CA()},
        "another host's certificate": {"name": "mail.example.com"},
        "no TLS": {"offers_tls": False},
    }
    mailbox = start_mail_server(scheme, **options[fault])
    assert "Send the link yourself" in as_administrator.post("/accounts/people/", INVITATION).text
    assert (mailbox.logins, mailbox.mails) == ([], [])


@pytest.mark.parametrize("password", ["not the password", "pāssword"])
def test_a_refused_login_is_logged_and_the_invitation_still_shown(
    start_mail_server, password, as_administrator, caplog
):
    mailbox = start_mail_server("smtp+tls", password=password)
    assert "Send the link yourself" in as_administrator.post("/accounts/people/", INVITATION).text
    assert mailbox.mails == []
    assert "The mail server did not take a message" in caplog.text
    assert password not in caplog.text


def test_a_reset_mail_that_failed_does_not_count_against_the_limit(start_mail_server, designer, client):
    mailbox = start_mail_server("smtp+tls")
    mailbox.is_full = True
    client.post("/accounts/forgot-password/", {"email": designer.email})
    assert not Link.objects.exists()

    mailbox.is_full = False
    for _ in range(2):
        client.post("/accounts/forgot-password/", {"email": designer.email})
    (mail,) = mailbox.mails
    assert client.post(link_in(mail), NEW_PASSWORDS).url == "/"
