"""Prints one document through the Edge, Chrome or Chromium that the computer already has."""

import io
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, NameObject

from calculator.printing.browser_page import BOOKMARK_LINK, BrowserPage, page_for_browser
from calculator.printing.renderer import ATTACHMENT_NAME, Document, PrintingUnavailableError

_ON_THE_PATH = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge")
_WINDOWS_FOLDERS = ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA")
_WINDOWS_PROGRAMS = (
    "Microsoft/Edge/Application/msedge.exe",
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
)
_MAC_APPLICATIONS = ("Google Chrome", "Microsoft Edge", "Chromium")

_OPTIONS = (
    *("--headless", "--no-pdf-header-footer", "--disable-pdf-tagging", "--disable-gpu"),
    # Text is then as wide as its font says, so lines break where WeasyPrint breaks them.
    "--font-render-hinting=none",
    # The page asks for nothing. These keep the browser itself off the network.
    *("--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server", "--disable-background-networking"),
    *("--disable-component-update", "--disable-sync", "--disable-extensions", "--disable-breakpad"),
    # A new profile would otherwise ask questions, or for the keychain's password.
    *("--no-first-run", "--no-default-browser-check", "--use-mock-keychain", "--password-store=basic"),
    # On Windows it may otherwise start itself again and end at once, before there is a PDF.
    *("--do-not-de-elevate", "--edge-skip-compat-layer-relaunch"),
)
_TRIAL_SECONDS = 60
_PRINT_SECONDS = 600
_CLOSE_SECONDS = 3
_LEAST_ZOOM = 0.4
_TRIAL = '<style>@page { @top-right { content: "Margin " counter(pages) } }</style><p>Trial</p>'


class BrowserError(Exception):
    """The message is a sentence that says which browser, and what it did."""


def render(document: Document) -> bytes:
    page = page_for_browser(document.html)
    try:
        pdf = _print(working_browser(), page.html, _PRINT_SECONDS)
        zoom = 1.0
        while document.is_one_page and zoom > _LEAST_ZOOM and len(PdfReader(io.BytesIO(pdf)).pages) > 1:
            zoom *= 0.9
            reduced = page.html.replace("</head>", f"<style>body {{ zoom: {zoom} }}</style></head>", 1)
            pdf = _print(working_browser(), reduced, _PRINT_SECONDS)
    except BrowserError as error:
        # It may have been updated or removed since it was found.
        working_browser.cache_clear()
        raise PrintingUnavailableError(f"The PDF could not be made. {error} Try again.") from None
    return _finished(pdf, page, document.attachment)


@cache
def working_browser() -> Path:
    """The first that prints in a page's margins. One before version 131 would silently drop the draft mark."""
    faults = []
    for program in installed_browsers(sys.platform):
        try:
            trial = PdfReader(io.BytesIO(_print(program, _TRIAL, _TRIAL_SECONDS)))
        except BrowserError as error:
            faults.append(str(error))
            continue
        if "Margin1" in "".join(trial.pages[0].extract_text().split()):
            return program
        faults.append(f"{program} is too old to print running heads: version 131 or later is needed.")
    raise BrowserError(" ".join(faults) or "No Edge, Chrome or Chromium was found to print in its place.")


def installed_browsers(platform: str) -> list[Path]:
    if chosen := os.environ.get("ANCHORSITE_BROWSER", "").strip(' "'):
        return [Path(chosen)]
    return list(dict.fromkeys(program for program in _usual_places(platform) if program.is_file()))


def _usual_places(platform: str) -> Iterator[Path]:
    if platform == "win32":
        folders = [os.environ[name] for name in _WINDOWS_FOLDERS if name in os.environ]
        yield from (Path(folder, program) for program in _WINDOWS_PROGRAMS for folder in folders)
    elif platform == "darwin":
        for folder in (Path("/Applications"), Path.home() / "Applications"):
            yield from (folder / f"{name}.app" / "Contents" / "MacOS" / name for name in _MAC_APPLICATIONS)
    else:
        yield from (Path(found) for name in _ON_THE_PATH if (found := shutil.which(name)))


def _print(program: Path, html: str, seconds: float) -> bytes:
    # On Windows, a browser's last helper may still hold a file of the profile.
    with tempfile.TemporaryDirectory(prefix="anchorsite-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        page, pdf, log = folder / "page.html", folder / "page.pdf", folder / "log.txt"
        page.write_text(html, encoding="utf-8", errors="replace", newline="")
        command = [str(program), *_OPTIONS, f"--user-data-dir={folder / 'profile'}", f"--print-to-pdf={pdf}"]
        if sys.platform == "linux" and os.geteuid() == 0:
            # Chromium will not start as root otherwise.
            command.append("--no-sandbox")
        with log.open("wb") as out:
            try:
                process = subprocess.Popen([*command, page.as_uri()], stdin=subprocess.DEVNULL, stdout=out, stderr=out)
            except OSError as error:
                raise BrowserError(f"{program} could not be started: {error.strerror}.") from None
        has_ended = _wait(process, pdf, seconds)
        if content := _whole_pdf(pdf):
            return content
        if not has_ended:
            raise BrowserError(f"{program} made no PDF in {seconds:g} seconds.")
        last_line = log.read_text("utf-8", errors="replace").strip().rpartition("\n")[2][-200:]
        raise BrowserError(f"{program} ended with status {process.returncode} and no PDF. {last_line}".strip())


def _wait(process: subprocess.Popen[bytes], pdf: Path, seconds: float) -> bool:
    """Whether the browser ended by itself. One that lingers once the PDF is written is stopped."""
    give_up_at = time.monotonic() + seconds
    try:
        while time.monotonic() < give_up_at:
            is_written = _whole_pdf(pdf) is not None
            with suppress(subprocess.TimeoutExpired):
                process.wait(_CLOSE_SECONDS if is_written else 0.5)
                return True
            if is_written:
                break
        return False
    finally:
        process.kill()
        process.wait()


def _whole_pdf(file: Path) -> bytes | None:
    try:
        content = file.read_bytes()
    except (FileNotFoundError, PermissionError):
        return None
    return content if content.rstrip().endswith(b"%%EOF") else None


def _finished(pdf: bytes, page: BrowserPage, attachment: bytes | None) -> bytes:
    """Adds what a browser leaves out: the metadata, the bookmarks and the attachment."""
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    writer.add_metadata(page.metadata)
    parents: list[tuple[int, Any]] = []
    for index, page_number in sorted(_take_bookmark_links(writer).items()):
        bookmark = page.bookmarks[index]
        parents = [(level, item) for level, item in parents if level < bookmark.level]
        item = writer.add_outline_item(bookmark.label, page_number, parents[-1][1] if parents else None)
        parents.append((bookmark.level, item))
    if attachment is not None:
        writer.add_attachment(ATTACHMENT_NAME, attachment)
    content = io.BytesIO()
    writer.write(content)
    return content.getvalue()


def _take_bookmark_links(writer: PdfWriter) -> dict[int, int]:
    """The page that each bookmark's heading fell on. The links that showed this are removed."""
    pages: dict[int, int] = {}
    for page_number, page in enumerate(writer.pages):
        kept = ArrayObject()
        for reference in page.annotations or ():
            link = reference.get_object()
            url = link["/A"].get("/URI", "") if "/A" in link else ""
            if url.startswith(BOOKMARK_LINK):
                pages.setdefault(int(url.removeprefix(BOOKMARK_LINK)), page_number)
            else:
                kept.append(reference)
        page[NameObject("/Annots")] = kept
    return pages
