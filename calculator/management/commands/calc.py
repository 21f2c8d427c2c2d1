"""``anchorsite calc``: checks the cases of a file."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any, cast

from django.core.management.base import BaseCommand, CommandError, CommandParser

from calculator.engine import (
    FAIL,
    NO_LOAD,
    PASS,
    REFUSED,
    Json,
    Report,
    Result,
    SituationResult,
    figures,
    ratio,
    shown_verdict,
)
from calculator.exchange.services.file_checks import (
    CheckedCase,
    check_file,
    check_supports,
    only_plate,
)
from calculator.exchange.services.plates import sources_statement
from calculator.files.cases import read_cases
from calculator.files.grid import sentence
from calculator.files.limits import UnreadableFileError
from calculator.files.rows import CaseFile
from calculator.management.given_products import GivenProducts, add_products_option
from calculator.management.given_reactions import FOR_REACTIONS, add_reactions_options, given_reactions, plate_loads
from calculator.management.terminal import UNREADABLE, Terminal, case_heading, reading
from calculator.sheet.plain_text import working_lines
from catalogue.sheet import Catalogue

_VERDICTS = {PASS: "pass", FAIL: "FAIL", REFUSED: "REFUSED", NO_LOAD: "No load"}


class Command(BaseCommand):
    help = "Checks each case of a JSON, CSV or XLSX file. Exits with 0 if all pass, 1 if not, 2 if it cannot be read."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="The cases or a sheet's PDF, or - for standard input.")
        add_products_option(parser)
        parser.add_argument("--json", action="store_true", help="Print a JSON list in place of the table.")
        parser.add_argument("--working", action="store_true", help="Add each case's working.")
        parser.add_argument("--pdf", metavar="OUT", type=Path, help="Write every case's sheet to one PDF.")
        parser.add_argument("--brief", action="store_true", help="With --pdf: page one alone, marked as a summary.")
        parser.add_argument("--dxf", metavar="OUT", type=Path, help="Write each passing case's detail to one DXF.")
        parser.add_argument("--site", action="store_true", help="Add how far each hole may move, and the proof load.")
        add_reactions_options(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        self.terminal = Terminal(self)
        self.verdicts = Counter[str]()
        self.products = GivenProducts(options["products"], self.terminal)
        if not options["reactions"] and (stray := [name for name in FOR_REACTIONS if options[name]]):
            raise CommandError(f"--{stray[0].replace('_', '-')} needs --reactions.", returncode=UNREADABLE)
        if options["brief"] and not options["pdf"]:
            raise CommandError("--brief needs --pdf.", returncode=UNREADABLE)
        with reading(options["file"]) as content:
            file = _read_cases(content, options["file"])
        del content
        for note in file.notes:
            self.terminal.note(note)
        count, results = self._supports(file, options) if options["reactions"] else self._cases(file)
        results = self.terminal.progress(results, count, writes_meanwhile=options["json"] or options["working"])
        show = self._as_json if options["json"] else self._as_table
        # Each result is shown as it is drawn from here, so none needs to be held.
        shown = show(results, working=options["working"], site=options["site"])
        if options["dxf"]:
            # Only this option needs the documents, which are slow to import.
            from calculator.management.dxf_output import writing_dxf

            others = (options["file"], options["reactions"], options["pdf"], *self.products.paths)
            shown = writing_dxf(shown, options["dxf"], count=count, others=others, catalogue=self.products.catalogue)
        if options["pdf"]:
            sources = (options["file"], options["reactions"], *self.products.paths)
            _write_pdf(
                shown,
                options["pdf"],
                count=count,
                sources=sources,
                catalogue=self.products.catalogue,
                brief=options["brief"],
            )
        for _ in shown:
            pass
        self.terminal.out.flush()
        if self.verdicts[PASS] + self.verdicts[NO_LOAD] < count:
            raise SystemExit(1)

    def _cases(self, file: CaseFile) -> tuple[int, Iterator[CheckedCase]]:
        runs = groupby(self.products.for_rows(file), key=itemgetter(1))

        def results() -> Iterator[CheckedCase]:
            # Two sheets of a pack may carry two versions of one product.
            for catalogue, run in runs:
                rows = CaseFile(len(file), partial(map, itemgetter(0), run))
                yield from check_file(rows, catalogue, note=self.terminal.note)

        return len(file), results()

    def _supports(self, file: CaseFile, options: dict[str, Any]) -> tuple[int, Iterator[CheckedCase]]:
        row, catalogue = next(self.products.for_rows(file))
        try:
            plate = only_plate(CaseFile(len(file), partial(iter, [row])))
        except UnreadableFileError as error:
            raise CommandError(f"{options['file']}: {error}", returncode=UNREADABLE) from None
        with reading(options["reactions"]) as content:
            reactions = given_reactions(content, options)
            loads = plate_loads(plate, reactions, options, catalogue)
        name = "standard input" if options["reactions"] == "-" else Path(options["reactions"]).name
        what = f"{loads.program} {loads.noun}".strip()
        self.terminal.note(f"Read as {what} in {loads.force_unit} and {loads.moment_unit}, with {loads.vertical}.")
        if loads.turns:
            self.terminal.note(f"The plate is {loads.turns_in_words(list(loads.by_support))}.")
        if plate.as_json().keys() & plate.kind.load_fields:
            self.terminal.note("The plate's own load cases were not used: the reactions take their place.")
        # The table has the other warnings under it, and every row that was not used belongs on standard error.
        for note in (*reactions.notes, *(loads.warnings if options["json"] else reactions.warnings)):
            self.terminal.note(note)
        return len(loads.by_support), check_supports(plate, loads, catalogue, file_name=name)

    def _as_json(self, results: Iterable[CheckedCase], *, working: bool, site: bool) -> Iterator[CheckedCase]:
        cautions: dict[str, None] = {}
        with self.terminal.json_list() as write:
            for checked in results:
                self.verdicts[checked.result.verdict] += 1
                cautions |= dict.fromkeys(checked.cautions)
                write(checked.as_json(working=working, site=site))
                yield checked
        for caution in cautions:
            self.terminal.note(caution)

    def _as_table(self, results: Iterable[CheckedCase], *, working: bool, site: bool) -> Iterator[CheckedCase]:
        rows = []
        problems = []
        first_heading = "Mark"
        cautions: dict[str, list[str]] = {}
        for checked in results:
            verdict = shown_verdict(checked.result)
            self.verdicts[verdict] += 1
            shown = checked.as_json(working=working, site=site)
            row = _table_row(checked, verdict)
            rows.append((*row, *_site_cells(shown.get("site"))) if site else row)
            first_heading = "Mark" if checked.support is None else "Support"
            where = case_heading(checked.place, checked.result.case.mark)
            problems += [f"{where}, {problem['field']}: {problem['message']}" for problem in shown["problems"]]
            for caution in (*_remarks(checked.result), *shown["cautions"]):
                cautions.setdefault(caution, []).append(row[0])
            if working:
                self.terminal.say(f"{where}: {_VERDICTS[verdict]}", "=" * 72, *working_lines(cast(Report, shown)), "")
            yield checked
        headings = (first_heading, "Product", "Anchor", "Verdict", "Utilisation", "Governed by")
        self.terminal.table((*headings, "May move (mm)", "Proof load (kN)") if site else headings, rows)
        self.terminal.say("", *problems)
        for caution, names in cautions.items():
            more = f" and {len(names) - 8:,} more" if len(names) > 8 else ""
            self.terminal.say(caution if len(names) == len(rows) else f"{', '.join(names[:8])}{more}: {caution}")
        counts = [f"{self.verdicts[verdict]:,} {verdict}" for verdict in (PASS, FAIL, REFUSED)]
        if self.verdicts[NO_LOAD]:
            counts.append(f"{self.verdicts[NO_LOAD]:,} with no load")
        self.terminal.say(", ".join(counts) + ".")


def _read_cases(content: bytes, name: str) -> CaseFile:
    if not content.startswith(b"%PDF-"):
        return read_cases(content, name)
    # It is slow to import.
    from calculator.files.sheet_pdf import attached_cases

    return read_cases(json.dumps(attached_cases(content)).encode(), "cases.json")


def _remarks(result: Result) -> list[str]:
    """What a sheet says among its inputs, and the table would otherwise leave out."""
    kind = result.case.kind
    remarks = []
    if sources := sources_statement(result.case):
        remarks.append(f"Loads: {sources}")
    if isinstance(result, SituationResult) and result.spacings:
        remarks.append(f"The greatest spacing that passes is {figures(result.spacings.greatest)} mm.")
    return remarks + [f"{kind.fields[name].label}. {reason}" for name, reason in kind.unused_inputs(result).items()]


def _table_row(checked: CheckedCase, verdict: str) -> tuple[str, ...]:
    result = checked.result
    fixing = result.fixing
    used = result.peak_utilisation
    return (
        checked.support or result.case.mark or f"({checked.place})",
        result.sheet.slug if result.sheet else "",
        f"{fixing.size.name} {fixing.steel} x {figures(fixing.depth)}" if fixing else result.case.size or "",
        _VERDICTS[verdict],
        "" if used is None or verdict == NO_LOAD else ratio(used),
        "" if verdict == NO_LOAD else ", ".join(filter(None, [result.governing_label, result.governing_load])),
    )


def _site_cells(site: Json | None) -> tuple[str, str]:
    if site is None:
        return "", ""
    tolerance = site.get("card_tolerance", site["tolerance"])
    by_anchor = tolerance if isinstance(tolerance, list) else [tolerance]
    return ", ".join(map(str, by_anchor)), "none" if site["proof_load"] is None else f"{site['proof_load']:.1f}"


def _write_pdf(
    results: Iterable[CheckedCase],
    path: Path,
    *,
    count: int,
    sources: Iterable[str | None],
    catalogue: Catalogue,
    brief: bool,
) -> None:
    # Only this option needs templates and printing, which are slow to import.
    from calculator.files.sheet_pdf import MAX_DESIGNS, joined_sheets
    from calculator.printing import print_documents, require_printer
    from calculator.register.services.sheets import case_document

    if count > MAX_DESIGNS:
        raise CommandError(
            f"{path}: One PDF holds at most {MAX_DESIGNS:,} sheets, not {count:,}.", returncode=UNREADABLE
        )
    if path.is_dir() or not path.parent.is_dir():
        raise CommandError(f"{path}: The PDF needs a file name in a folder that exists.", returncode=UNREADABLE)
    if any(source and Path(source).resolve() == path.resolve() for source in sources):
        raise CommandError(f"{path}: The PDF would overwrite the file that is being read.", returncode=UNREADABLE)
    require_printer()
    documents = (
        case_document(checked.result, catalogue=catalogue, details=_sheet_details(checked), brief=brief)
        for checked in results
    )
    pdf = joined_sheets(print_documents(documents))
    try:
        path.write_bytes(pdf)
    except OSError as error:
        raise CommandError(f"{path}: The PDF could not be written. {error.strerror}.", returncode=UNREADABLE) from None


def _sheet_details(checked: CheckedCase) -> dict[str, Any]:
    return checked.details if checked.support is None else {"location": sentence(checked.place)}
