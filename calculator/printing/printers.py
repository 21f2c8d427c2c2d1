"""Chooses the printer: WeasyPrint, or a browser where that cannot load. With neither, it says why and what to do."""

import sys
from collections.abc import Callable
from functools import cache

from calculator.printing import renderer
from calculator.printing.renderer import Document, PrintingUnavailableError

_LOST = "No PDF can be made, so no revision can be issued and no pack built. Designs can still be saved and checked."
_GET_A_BROWSER = "Install or update Edge, Chrome or Chromium, or set ANCHORSITE_BROWSER to the path of one."
_GET_PANGO = {
    "darwin": "Or run: brew install pango. If it is installed already, set DYLD_FALLBACK_LIBRARY_PATH to Homebrew's "
    "libraries (/opt/homebrew/lib, or /usr/local/lib on an Intel Mac).",
    "win32": "Or install MSYS2, run pacman -S mingw-w64-x86_64-pango in its shell, and set WEASYPRINT_DLL_DIRECTORIES "
    r"to the folder of those libraries (usually C:\msys64\mingw64\bin).",
    "linux": "Or install Pango. On Debian or Ubuntu: sudo apt install libpango-1.0-0 libpangoft2-1.0-0 "
    "libharfbuzz-subset0. On Fedora: sudo dnf install pango.",
}


def render(document: Document) -> bytes:
    return require_printer()(document)


def require_printer() -> Callable[[Document], bytes]:
    fault = _weasyprint_fault()
    if fault is None:
        return renderer.render
    # Its parsers are slow to import, and most servers never need them.
    from calculator.printing import browser

    try:
        browser.working_browser()
    except browser.BrowserError as error:
        raise PrintingUnavailableError(no_printer_message(fault, str(error), sys.platform)) from fault
    return browser.render


def no_printer_message(weasyprint_fault: Exception, browser_fault: str, platform: str) -> str:
    # cffi goes on to guess at the cause for several lines.
    cause = str(weasyprint_fault).partition("Additionally")[0].strip(" .\n")[:300]
    if isinstance(weasyprint_fault, OSError):
        weasyprint = f"WeasyPrint cannot load Pango or a library that goes with it ({cause})."
        remedy = _GET_PANGO.get(platform, _GET_PANGO["linux"])
    else:
        weasyprint = f"WeasyPrint cannot start ({type(weasyprint_fault).__name__}: {cause})."
        remedy = "Or install Anchorsite again."
    return f"{_LOST} {weasyprint} {browser_fault} {_GET_A_BROWSER} {remedy} Then start Anchorsite again."


@cache
def _weasyprint_fault() -> Exception | None:
    try:
        renderer.shared_resources()
    # A missing library is an OSError, one that is too old an AttributeError, and a broken install an ImportError.
    except Exception as fault:
        return fault
    return None
