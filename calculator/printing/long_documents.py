"""A long document has a process of its own, so that no sheet waits behind it and its memory is given back."""

import logging
import multiprocessing
import os
import re
import tempfile
import threading
from collections.abc import Callable
from ctypes import c_int
from multiprocessing.connection import Connection

from calculator.printing.pool import start_printer
from calculator.printing.printers import render
from calculator.printing.renderer import Document, PrintingUnavailableError

MAX_AT_ONCE = 2
"""In each process that prints. A schedule of 1,000 marks can take a gigabyte."""
_REPORT_SECONDS = 1

_turns = threading.Semaphore(MAX_AT_ONCE)


class PrinterLostError(Exception):
    """Its process ended with no PDF. Any traceback is in the log."""


def print_long_document(document: Document, report: Callable[[int], object] = lambda pages: None) -> bytes:
    """``report`` is told each second how many pages are set, and stops the printing by raising an exception.

    Only WeasyPrint counts its pages.
    """
    context = multiprocessing.get_context("spawn")
    pages = context.RawValue(c_int, 0)
    # A process that is stopped cannot remove its own temporary files.
    with _turns, tempfile.TemporaryDirectory(prefix="anchorsite-", ignore_cleanup_errors=True) as scratch:
        our_end, its_end = context.Pipe(duplex=False)
        process = context.Process(target=_print, args=(document, pages, its_end, scratch), daemon=True)
        process.start()
        its_end.close()
        try:
            while not our_end.poll(_REPORT_SECONDS):
                report(pages.value)
            printed: bytes | PrintingUnavailableError = our_end.recv()
        except (EOFError, BrokenPipeError):
            raise PrinterLostError from None
        finally:
            process.terminate()
            process.join()
            our_end.close()
    if isinstance(printed, PrintingUnavailableError):
        raise printed
    return printed


class _PageCounter(logging.Handler):
    def __init__(self, pages: c_int) -> None:
        super().__init__()
        self._pages = pages

    def emit(self, record: logging.LogRecord) -> None:
        if page := re.search(r"Page (\d+)", record.getMessage()):
            self._pages.value = max(self._pages.value, int(page[1]))


def _print(document: Document, pages: c_int, pipe: Connection, scratch: str) -> None:
    tempfile.tempdir = scratch
    start_printer()
    if hasattr(os, "nice"):
        # After single sheets too.
        os.nice(10)
    progress = logging.getLogger("weasyprint.progress")
    progress.setLevel(logging.INFO)
    progress.propagate = False
    progress.addHandler(_PageCounter(pages))
    try:
        pipe.send(render(document))
    except PrintingUnavailableError as error:
        pipe.send(error)
