"""The products that a command designs with: the shipped ones, those of ``--products``, and any that a case carries."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from django.core.management.base import CommandParser

from anchorsite.prepare import prepare_site
from calculator.files.own_products import take_carried, with_product
from calculator.files.rows import Row
from calculator.management.terminal import Terminal, reading
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for


def add_products_option(parser: CommandParser) -> None:
    parser.add_argument(
        "--products", metavar="FILE", action="append", help="Add a firm's product, as JSON. Can be repeated."
    )


class GivenProducts:
    def __init__(self, paths: Sequence[str] | None, terminal: Terminal) -> None:
        self.paths = paths or ()
        self._terminal = terminal
        self._cautions: set[str] = set()

    @cached_property
    def catalogue(self) -> Catalogue:
        """Not read until it is needed, so that a file of cases that cannot be read is refused at once."""
        prepare_site()
        catalogue = catalogue_for(None)
        for path in self.paths:
            with reading(path) as content:
                catalogue = with_product(catalogue, content, self._caution)
        return catalogue

    def for_rows(self, rows: Iterable[Row]) -> Iterator[tuple[Row, Catalogue]]:
        """A bad product file ends the command here, before any result is written."""
        catalogue = self.catalogue
        return ((row, take_carried(row, catalogue, self._caution)) for row in rows)

    def _caution(self, text: str) -> None:
        if text not in self._cautions:
            self._cautions.add(text)
            self._terminal.note(text)
