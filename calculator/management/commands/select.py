"""``anchorsite select``: lists the anchors that pass for each case of a file."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from calculator.designing.wizard.options import per_hole
from calculator.engine import FILTERS, NO_LOAD, Option, Selection, ratio, select_filtered, shown_verdict
from calculator.files.cases import read_cases
from calculator.files.grid import sentence
from calculator.management.given_products import GivenProducts, add_products_option
from calculator.management.terminal import Terminal, case_heading, reading

_HEADINGS = ("Product", "Size", "Steel", "Depth", "Utilisation", "Governed by", "Per hole", "Stud")


class Command(BaseCommand):
    help = (
        "Lists every product, size and steel that passes for each case of a JSON, CSV or XLSX file, at its least "
        "depth. Exits with 0 if each case has an option, 1 if not, 2 if the file cannot be read."
    )
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="The cases, or - for standard input.")
        add_products_option(parser)
        parser.add_argument("--json", action="store_true", help="Print a JSON list in place of the tables.")

    def handle(self, *args: Any, **options: Any) -> None:
        self.terminal = Terminal(self)
        with reading(options["file"]) as content:
            file = read_cases(content, options["file"], extra_keys=tuple(FILTERS))
        for note in file.notes:
            self.terminal.note(note)
        products = GivenProducts(options["products"], self.terminal)
        rows = self.terminal.progress(products.for_rows(file), len(file), writes_meanwhile=True)
        cautions: dict[str, None] = {}

        def selections() -> Iterator[tuple[str, Selection]]:
            for row, catalogue in rows:
                cautions.update(dict.fromkeys(row.cautions))
                selection = select_filtered(row.case(), row.extras, catalogue)
                if options["json"]:
                    for caution in _cautions(selection):
                        self.terminal.note(f"{sentence(row.place)}: {caution}")
                yield row.place, selection

        show = self._as_json if options["json"] else self._as_tables
        answered = sum(show(selections()))
        for caution in cautions:
            self.terminal.note(caution)
        self.terminal.out.flush()
        if answered < len(file):
            raise SystemExit(1)

    def _as_json(self, selections: Iterable[tuple[str, Selection]]) -> Iterator[bool]:
        """Writes each case's selection, and yields whether it has an option. So does ``_as_tables``."""
        with self.terminal.json_list() as write:
            for _, selection in selections:
                write(selection.as_json())
                yield bool(selection.options)

    def _as_tables(self, selections: Iterable[tuple[str, Selection]]) -> Iterator[bool]:
        for place, selection in selections:
            count = len(selection.options)
            options = "1 option" if count == 1 else f"{count or 'no'} options"
            self.terminal.say(f"{case_heading(place, selection.case.mark)}: {options}")
            if any(option.lacks for option in selection.options):
                rows = [(*_table_row(option), " ".join(option.lacks)) for option in selection.options]
                self.terminal.table((*_HEADINGS, "Gives up"), rows)
            elif count:
                self.terminal.table(_HEADINGS, [_table_row(option) for option in selection.options])
            for refit in selection.refits:
                self.terminal.say(f"{refit.text}, would do with {refit.option.chosen['product']} {refit.option.name}.")
            self.terminal.say(*_cautions(selection))
            self.terminal.say(*(f"{problem.field}: {problem.message}" for problem in selection.problems))
            if not selection.problems:
                self.terminal.say(*(f"Out: {each.sheet.slug}. {each.reason}" for each in selection.excluded))
            self.terminal.say("")
            yield bool(count)


def _cautions(selection: Selection) -> list[str]:
    """Those for every option, and then those for only some products."""
    shared = selection.cautions
    products: dict[str, dict[str, None]] = {}
    for option in selection.options:
        for text in option.cautions:
            if text not in shared:
                products.setdefault(text, {})[option.fixing.sheet.slug] = None
    return [*shared, *(f"{', '.join(slugs)}: {text}" for text, slugs in products.items())]


def _table_row(option: Option) -> tuple[str, ...]:
    if shown_verdict(option.result) == NO_LOAD:
        used = "No load"
        governing = ""
    else:
        used = ratio(option.result.peak_utilisation or 0)
        governing = option.governing
    return (*map(str, option.chosen.values()), used, governing, per_hole(option), option.steel_part)
