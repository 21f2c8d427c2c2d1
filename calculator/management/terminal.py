"""What the commands that read a file share: opening it, notes, progress, tables and streamed JSON."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from django.core.management.base import BaseCommand, CommandError
from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress
from rich.table import Table
from rich.text import Text

from calculator.files.grid import sentence
from calculator.files.limits import UnreadableFileError, read_limited

T = TypeVar("T")

UNREADABLE = 2
"""The exit status for a file that cannot be read."""
_STYLES = {"pass": "green", "FAIL": "bold red", "REFUSED": "bold yellow", "No load": "yellow"}
_MAX_RICH_ROWS = 1000
"""rich takes a millisecond or two to lay out each row."""


@contextmanager
def reading(path: str) -> Iterator[bytes]:
    """A file's content, or standard input's for ``-``. What cannot be read in the block ends the command."""
    try:
        try:
            with open(sys.stdin.fileno() if path == "-" else path, "rb", closefd=path != "-") as stream:
                content = read_limited(stream)
        except OSError as error:
            raise UnreadableFileError(f"{error.strerror}.") from None
        yield content
    except UnreadableFileError as error:
        raise CommandError(printable(f"{path}: {error}"), returncode=UNREADABLE) from None


def printable(text: str) -> str:
    """On one line, and with nothing that a terminal would take as a command."""
    return text if text.isprintable() else "".join(char if char.isprintable() else " " for char in text)


def case_heading(place: str, mark: str | None) -> str:
    """Such as ``Row 7 (A1)``."""
    return f"{sentence(place)} ({mark})" if mark else sentence(place)


class Terminal:
    def __init__(self, command: BaseCommand) -> None:
        # Django's wrappers end each write with a new line, and colour standard error.
        self.out: Any = command.stdout._out
        self.err: Any = command.stderr._out
        self._progress: Progress | None = None

    def note(self, text: str) -> None:
        if self._progress:
            self._progress.console.print(Text(printable(text)), soft_wrap=True)
        else:
            self.err.write(f"{printable(text)}\n")

    def say(self, *lines: str) -> None:
        self.out.writelines(f"{printable(line)}\n" for line in lines)

    def progress(self, items: Iterable[T], total: int, *, writes_meanwhile: bool) -> Iterator[T]:
        """A bar on standard error, if that is a terminal that the results are not already scrolling through."""
        if not self.err.isatty() or total < 2 or (writes_meanwhile and self.out.isatty()):
            yield from items
            return
        columns = (*Progress.get_default_columns(), MofNCompleteColumn())
        console = Console(file=self.err)
        with Progress(*columns, console=console, transient=True, redirect_stdout=False, redirect_stderr=False) as bar:
            self._progress = bar
            yield from bar.track(items, total, description="Checking")
        self._progress = None

    def table(self, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        if self.out.isatty() and len(rows) <= _MAX_RICH_ROWS:
            table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
            for heading in header:
                table.add_column(heading, overflow="fold")
            for row in rows:
                table.add_row(*(Text(printable(cell), _STYLES.get(cell, "")) for cell in row))
            Console(file=self.out).print(table)
            return
        widths = [min(max(cell_len(row[index]) for row in (header, *rows)), 48) for index in range(len(header))]
        for row in (header, *rows):
            cells = (printable(cell) + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
            self.out.write(f"{'  '.join(cells).rstrip()}\n")

    @contextmanager
    def json_list(self) -> Iterator[Any]:
        """Gives a function that writes one more item, on a line of its own. ASCII, so any console can carry it."""
        separator = ""

        def write(item: object) -> None:
            nonlocal separator
            self.out.write(f"{separator}\n{json.dumps(item, allow_nan=False)}")
            separator = ","

        self.out.write("[")
        yield write
        self.out.write("\n]\n")
