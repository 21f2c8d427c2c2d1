"""``anchorsite select``: lists the anchors that pass for each case of a file."""

from collections.abc import Iterable, Iterator
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from anchorsite.prepare import prepare_site
from calculator.designing.services.selecting import Selection, select_case
from calculator.designing.wizard.options import per_hole
from calculator.engine.core.display import ratio
from calculator.engine.core.no_load import NO_LOAD
from calculator.engine.search.filters import FILTERS
from calculator.engine.search.option import Option
from calculator.exchange.services.file_checks import shown_verdict_of
from calculator.files.cases import read_cases
from calculator.files.grid import sentence
from calculator.management.terminal import Terminal, printable, reading

_HEADINGS = ("Product", "Size", "Steel", "Depth", "Utilisation", "Governed by", "Per hole", "Stud")


class Command(BaseCommand):
    help = (
        "Lists every product, size and steel that passes for each case of a JSON, CSV or XLSX file, at its least "
        "depth. Exits with 0 if each case has an option, 1 if not, 2 if the file cannot be read."
    )
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="The cases, or - for standard input.")
        parser.add_argument("--json", action="store_true", help="Print a JSON list in place of the tables.")

    def handle(self, *args: Any, **options: Any) -> None:
        self.terminal = Terminal(self)
        with reading(options["file"]) as content:
            file = read_cases(content, options["file"], extra_keys=tuple(FILTERS))
        for note in file.notes:
            self.terminal.note(note)
        prepare_site()
        rows = self.terminal.progress(file, len(file), writes_meanwhile=True)
        cautions: dict[str, None] = {}

        def selections() -> Iterator[tuple[str, Selection]]:
            for row in rows:
                cautions.update(dict.fromkeys(row.cautions))
                selection = select_case(row.case(), row.extras)
                if options["json"]:
                    for caution in _cautions(selection):
                        self.terminal.note(f"{sentence(row.place)}: {caution}")
                yield row.place, selection

        answered = sum((self._as_json if options["json"] else self._as_tables)(selections()))
        for caution in cautions:
            self.terminal.note(caution)
        self.terminal.out.flush()
        if answered < len(file):
            raise SystemExit(1)

    def _as_json(self, selections: Iterable[tuple[str, Selection]]) -> Iterator[bool]:
        with self.terminal.json_list() as write:
            for _, selection in selections:
                write(selection.as_json())
                yield bool(selection.options)

    def _as_tables(self, selections: Iterable[tuple[str, Selection]]) -> Iterator[bool]:
        for place, selection in selections:
            count, mark = len(selection.options), selection.case.mark
            self._say(f"{sentence(place)}{f' ({mark})' if mark else ''}: {count or 'no'} option{'s' * (count != 1)}")
            if any(option.lacks for option in selection.options):
                rows = [(*_table_row(option), " ".join(option.lacks)) for option in selection.options]
                self.terminal.table((*_HEADINGS, "Gives up"), rows)
            elif count:
                self.terminal.table(_HEADINGS, [_table_row(option) for option in selection.options])
            self._say(*_cautions(selection))
            self._say(*(f"{problem.field}: {problem.message}" for problem in selection.problems))
            if not selection.problems:
                self._say(*(f"Out: {each.sheet.slug}. {each.reason}" for each in selection.excluded))
            self._say("")
            yield bool(count)

    def _say(self, *lines: str) -> None:
        self.terminal.out.writelines(f"{printable(line)}\n" for line in lines)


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
    if shown_verdict_of(option.result) == NO_LOAD:
        used, governing = "No load", ""
    else:
        used, governing = ratio(option.result.peak_utilisation or 0), option.governing
    return (*map(str, option.chosen.values()), used, governing, per_hole(option), option.steel_part)
