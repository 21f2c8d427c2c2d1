"""Sets one document with WeasyPrint. It needs no Django, so a helper process starts quickly."""

import atexit
import contextlib
import gc
import io
import mimetypes
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from types import ModuleType
from typing import Any
from urllib.parse import unquote

from calculator.printing.page_one import on_one_page, with_page_one_whole

ATTACHMENT_NAME = "case.json"
DETAILS_KEY = "/anchorsitedetails"
"""The metadata that a page's ``<meta name="anchorsitedetails">`` becomes."""

_ROOT = Path(__file__).resolve().parents[2]
_IN_WHEEL = _ROOT / "anchorsite" / "_data" / "static"
STATIC = _IN_WHEEL if _IN_WHEEL.is_dir() else _ROOT / "static"
# Documents name our files as pages do, under /static/. The host is never contacted.
BASE_URL = "https://anchorsite.invalid/"
STYLESHEETS = tuple(f"{BASE_URL}static/css/{name}.css" for name in ("working", "sheet", "plates", "print"))
"""Those of every document."""
PICTURE_PREFIXES = ("data:image/png;base64,", "data:image/jpeg;base64,")

_clean_ups: list[Callable[[], None]] = []


class PrintingUnavailableError(Exception):
    """PDFs cannot be made. The message says what to install."""


@dataclass(frozen=True)
class Document:
    html: str
    attachment: bytes | None = None
    """A case as JSON, so that the PDF can reopen its design."""
    is_one_page: bool = False


def _import_weasyprint() -> ModuleType:
    # WeasyPrint prints its own advice before it raises, which would land in the middle of JSON output.
    with contextlib.redirect_stdout(io.StringIO()):
        import weasyprint
    return weasyprint


def render(document: Document) -> bytes:
    weasyprint = _import_weasyprint()
    fetcher, fonts, stylesheets = shared_resources()
    attachments = []
    if document.attachment is not None:
        case = io.BytesIO(document.attachment)
        attachments.append(weasyprint.Attachment(file_obj=case, name=ATTACHMENT_NAME, relationship="Source"))

    def lay_out(html: str, more_css: str) -> Any:
        more = [weasyprint.CSS(string=more_css)] if more_css else []
        parsed = weasyprint.HTML(string=html, base_url=BASE_URL, url_fetcher=fetcher)
        return parsed.render(stylesheets=[*stylesheets, *more], font_config=fonts)

    if document.is_one_page:
        pages, zoom = on_one_page(document.html, lay_out)
    else:
        pages, zoom = with_page_one_whole(document.html, lay_out), 1
    return pages.write_pdf(zoom=zoom, attachments=attachments, custom_metadata=True)


@cache
def shared_resources() -> tuple[Any, Any, list[Any]]:
    """The fetcher, fonts and stylesheets, made once in a process."""
    weasyprint = _import_weasyprint()
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class OwnFilesOnly(URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith(PICTURE_PREFIXES):
                return super().fetch(url)
            path = own_file(url)
            return URLFetcherResponse(
                url, path.read_bytes(), {"Content-Type": mimetypes.guess_type(path)[0] or "font/ttf"}
            )

    class LastingFonts(FontConfiguration):
        def __del__(self) -> None:
            """WeasyPrint removes its copies of the fonts here, which fails once the interpreter is ending."""

    fetcher = OwnFilesOnly(allowed_protocols=["data"])
    fonts = LastingFonts()
    _clean_ups.append(partial(FontConfiguration.__del__, fonts))
    stylesheets = [weasyprint.CSS(url=url, url_fetcher=fetcher, font_config=fonts) for url in STYLESHEETS]
    # Layout makes many objects that all live to its end. Searching them for cycles costs a fifth of its time.
    gc.set_threshold(200_000, 2, 2)
    return fetcher, fonts, stylesheets


@atexit.register
def remove_font_copies() -> None:
    while _clean_ups:
        _clean_ups.pop()()


def own_file(url: str) -> Path:
    """The static file that a URL names. Any other URL is refused."""
    prefix = f"{BASE_URL}static/"
    if url.startswith(prefix):
        path = (STATIC / unquote(url.removeprefix(prefix))).resolve()
        if path.is_relative_to(STATIC) and path.is_file():
            return path
    raise ValueError(f"A PDF may use only the program's own files, not {url[:100]}")
