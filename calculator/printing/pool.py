"""WeasyPrint holds the interpreter's lock, so a PDF made in a web process would stall everyone's typing."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool

from calculator.printing.printers import render
from calculator.printing.renderer import Document, remove_font_copies

# Each process holds about 150 MB once warm.
PROCESSES = min(os.cpu_count() or 1, 4)

_lock = threading.Lock()
_pool: ProcessPoolExecutor | None = None


def print_document(document: Document) -> bytes:
    return _collect(document, _submit(document))


def print_documents(documents: Iterable[Document]) -> Iterator[bytes]:
    """In order. Only a few are taken ahead, so memory stays flat however many there are."""
    waiting: deque[tuple[Document, Future[bytes]]] = deque()
    for document in documents:
        waiting.append((document, _submit(document)))
        if len(waiting) > 2 * PROCESSES:
            yield _collect(*waiting.popleft())
    while waiting:
        yield _collect(*waiting.popleft())


def _collect(document: Document, job: Future[bytes]) -> bytes:
    try:
        return job.result()
    except BrokenProcessPool:
        # A process was killed, perhaps while it worked on someone else's document.
        return _submit(document).result()


def _submit(document: Document) -> Future[bytes]:
    global _pool
    with _lock:
        if _pool is not None:
            try:
                return _pool.submit(render, document)
            except BrokenProcessPool:
                _pool.shutdown(wait=False)
        # Forking a process that has threads and database connections is not safe.
        _pool = ProcessPoolExecutor(PROCESSES, multiprocessing.get_context("spawn"), initializer=start_printer)
        return _pool.submit(render, document)


def start_printer() -> None:
    # Ctrl+C reaches every process of the terminal. The parent answers it, and this one follows the parent.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        # Whoever is typing gets the processor first.
        os.nice(5)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        remove_font_copies()
        os._exit(1)
