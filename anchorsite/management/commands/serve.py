import errno
import ipaddress
import os
import signal
import socket
import sys
import threading
import webbrowser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.core.wsgi import get_wsgi_application
from django.db import connection
from waitress.server import create_server

from anchorsite.accounts.links import make_link
from anchorsite.accounts.models import Purpose, User
from anchorsite.prepare import prepare_site
from anchorsite.web.long_requests import HelperPool, LongRequests
from anchorsite.web.threads import Threads
from anchorsite.worker import worker_alongside
from calculator.printing import Document, PrintingUnavailableError, print_document


class Command(BaseCommand):
    help = "Runs the site, with a worker for background jobs. While there is no account, it prints a set-up link."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
        parser.add_argument("--port", type=int, default=8000, help="the port, or 0 for any (default: %(default)s)")
        parser.add_argument("--no-browser", action="store_true", help="do not open the site in a browser")

    def handle(self, *, host: str, port: int, no_browser: bool, **options: Any) -> None:
        listener = _listen(host, port)
        prepare_site()
        url = settings.SITE_URL or _url_of(listener)
        first_page = url + ("/" if User.objects.exists() else make_link(Purpose.FIRST_FIRM))
        connection.close()
        bound_to = listener.getsockname()[0]
        if not settings.SITE_URL:
            # On a network, colleagues may know this computer by any name. No link is mailed without SITE_URL.
            settings.ALLOWED_HOSTS.append(bound_to if ipaddress.ip_address(bound_to).is_loopback else "*")
        server = _server(listener)

        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        with worker_alongside():
            self._announce(url, first_page)
            threading.Thread(target=self._try_printing, daemon=True).start()
            if not no_browser:
                threading.Thread(target=_open_in_browser, args=(first_page,), daemon=True).start()
            server.run()

    def _announce(self, url: str, first_page: str) -> None:
        self.stdout.write(f"Anchorsite is running at {url}/")
        self.stdout.write(f"Its data is in {settings.HOME if connection.vendor == 'sqlite' else 'PostgreSQL'}")
        if first_page != f"{url}/":
            self.stdout.write(f"\nOpen this link to set up your firm. It works once.\n\n    {first_page}\n\n")
        if "*" in settings.ALLOWED_HOSTS:
            self.stdout.write("Other computers can reach it, without encryption. Beyond a trusted network, use HTTPS.")
        self.stdout.write("Press Ctrl+C to stop it.")
        self.stdout.flush()

    def _try_printing(self) -> None:
        """Says now what is missing, not at the first download, which also then finds the printer warm."""
        try:
            print_document(Document("<p>Anchorsite</p>"))
        except PrintingUnavailableError as error:
            self.stderr.write(f"\n{error}")


def _listen(host: str, port: int) -> socket.socket:
    """Not left to waitress, whose SO_REUSEADDR lets a second server take a port in use on Windows."""
    if not 0 <= port <= 65535:
        raise CommandError(f"--port must be from 0 to 65535, not {port}.")
    try:
        return socket.create_server((host.strip("[]"), port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise CommandError(
                f"Port {port} is in use, perhaps by another Anchorsite. Stop that, or choose another with --port."
            ) from None
        raise CommandError(f"Cannot listen on {host}, port {port}: {error}. Check --host and --port.") from None


def _url_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def _server(listener: socket.socket) -> Any:
    proxy: dict[str, Any] = {}
    if settings.TRUSTED_PROXY:
        proxy = {"trusted_proxy": settings.TRUSTED_PROXY, "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto"}
    application = LongRequests(get_wsgi_application(), HelperPool())
    threads = Threads(settings.SERVER_THREADS)
    return create_server(
        threads.timing(application),
        _dispatcher=threads,
        sockets=[listener],
        # A browser keeps up to six connections open, and Windows can watch 512.
        connection_limit=500,
        asyncore_use_poll=True,
        # It goes on reading during a request, and so learns when the browser has hung up.
        channel_request_lookahead=1,
        # Well above our own limit, so that a file somewhat too large gets our page and not waitress's bare line.
        max_request_body_size=4 * settings.DATA_UPLOAD_MAX_MEMORY_SIZE,
        ident="Anchorsite",
        **proxy,
    )


def _open_in_browser(url: str) -> None:
    # With no desktop, Python would start a text browser in the server's own terminal.
    if sys.platform in ("win32", "darwin") or {"DISPLAY", "WAYLAND_DISPLAY", "BROWSER"} & os.environ.keys():
        webbrowser.open(url)
