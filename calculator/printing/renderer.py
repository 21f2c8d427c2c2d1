"""Sets one document with WeasyPrint. It needs no Django, so a helper process starts quickly."""

import contextlib
import gc
import io
import mimetypes
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any
from urllib.parse import unquote

ATTACHMENT_NAME = "case.json"
DETAILS_KEY = "/anchorsitedetails"
"""The metadata that a page's ``<meta name="anchorsitedetails">`` becomes."""

_ROOT = Path(__file__).resolve().parents[2]
_IN_WHEEL = _ROOT / "anchorsite" / "_data" / "static"
STATIC = _IN_WHEEL if _IN_WHEEL.is_dir() else _ROOT / "static"
# Documents name our files as pages do, under /static/. The host is never contacted.
_BASE = "https://anchorsite.invalid/"

_INSTALL = {
    "darwin": "Install it with: brew install pango",
    "win32": "Install MSYS2 (https://www.msys2.org), and in its shell run: pacman -S mingw-w64-x86_64-pango",
    "linux": "On Debian or Ubuntu: sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0. "
    "On Fedora: sudo dnf install pango",
}


class PrintingUnavailableError(Exception):
    """PDFs cannot be made. The message says what to install."""


@dataclass(frozen=True)
class Document:
    html: str
    attachment: bytes | None = None
    """A case as JSON, so that the PDF can reopen its design."""


def require_weasyprint() -> ModuleType:
    try:
        # WeasyPrint prints its own advice before it raises, which would land in the middle of JSON output.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except OSError as cause:
        how = _INSTALL.get(sys.platform, _INSTALL["linux"])
        raise PrintingUnavailableError(f"PDFs need the Pango library, which is not installed. {how}") from cause
    return weasyprint


def render(document: Document) -> bytes:
    weasyprint = require_weasyprint()
    fetcher, fonts, stylesheets = shared_resources()
    attachments = []
    if document.attachment is not None:
        case = io.BytesIO(document.attachment)
        attachments.append(weasyprint.Attachment(file_obj=case, name=ATTACHMENT_NAME, relationship="Source"))
    html = weasyprint.HTML(string=document.html, base_url=_BASE, url_fetcher=fetcher)
    return html.write_pdf(stylesheets=stylesheets, font_config=fonts, attachments=attachments, custom_metadata=True)


@cache
def shared_resources() -> tuple[Any, Any, list[Any]]:
    """The fetcher, fonts and stylesheets, made once in a process."""
    weasyprint = require_weasyprint()
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class OwnFilesOnly(URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith(("data:image/png;base64,", "data:image/jpeg;base64,")):
                return super().fetch(url)
            path = own_file(url)
            return URLFetcherResponse(
                url, path.read_bytes(), {"Content-Type": mimetypes.guess_type(path)[0] or "font/ttf"}
            )

    fetcher = OwnFilesOnly(allowed_protocols=["data"])
    fonts = FontConfiguration()
    stylesheets = [
        weasyprint.CSS(url=f"{_BASE}static/css/{name}.css", url_fetcher=fetcher, font_config=fonts)
        for name in ("working", "sheet", "plates", "print")
    ]
    # Layout makes many objects that all live to its end. Searching them for cycles costs a fifth of its time.
    gc.set_threshold(200_000, 2, 2)
    return fetcher, fonts, stylesheets


def own_file(url: str) -> Path:
    """The static file that a URL names. Any other URL is refused."""
    prefix = f"{_BASE}static/"
    if url.startswith(prefix):
        path = (STATIC / unquote(url.removeprefix(prefix))).resolve()
        if path.is_relative_to(STATIC) and path.is_file():
            return path
    raise ValueError(f"A PDF may use only the program's own files, not {url[:100]}")
