"""Where WeasyPrint cannot load, a real Chromium prints the same documents."""

import json
import re
import sys
import threading
from collections import Counter
from http.server import BaseHTTPRequestHandler, HTTPServer
from io import BytesIO

import pytest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import escape
from pypdf import PdfReader

from calculator.documents.services import packs
from calculator.files.sheet_pdf import attached_cases, attached_project
from calculator.printing import Document, PrintingUnavailableError, browser, print_document
from calculator.printing.printers import no_printer_message
from tests.attached import attach, picture
from tests.browser_printing import NO_PANGO, path_with_broken_weasyprint, require_browser, without_weasyprint
from tests.documents.test_drilling_templates import from_lowest, holes_on, joins_on, template
from tests.furnished import every_url, furnish
from tests.pdfs import pdf_pages, pdf_text
from tests.records import PLATE, add, fresh, issue_alone
from tests.site.commands import Site
from tests.situations import BARRIER, CROWDED_BARRIER

pytestmark = pytest.mark.slow

POINTS_PER_MM = 72 / 25.4


def read(pdf):
    return PdfReader(BytesIO(pdf))


def is_from_a_browser(pdf):
    return read(pdf).metadata.producer.startswith("Skia/PDF")


def page_with(content, **context):
    page = render_to_string("print/base.html", context)
    return Document(page.replace("</body>", f"{content}</body>"))


def characters(pdf):
    """The two printers differ in where they break lines, in the order in which they draw, and in their bullets.

    A close-out gives the minute at which it was printed.
    """
    return Counter(re.sub(r"Page \d+ of \d+|(?<=\d{4},\s)\d\d:\d\d|[\s•]", "", pdf_text(pdf)))


def test_every_download_says_what_weasyprints_does(db, client, passing_case, tmp_path):
    require_browser()
    furnished = furnish("<Tūī>", passing_case, "tui")
    client.force_login(furnished.administrator)
    answers = {url: client.get(url) for url in every_url(furnished) if not url.startswith("/api/")}
    usual = {url: answer.content for url, answer in answers.items() if answer.getvalue().startswith(b"%PDF")}
    compared = 0
    with without_weasyprint(tmp_path):
        for url, expected in usual.items():
            pdf = client.get(url).content
            if pdf == expected:
                # It is stored, as an issued sheet's is.
                continue
            compared += 1
            assert is_from_a_browser(pdf), url
            ours, theirs = read(pdf), read(expected)
            extra_pages = len(ours.pages) - len(theirs.pages)
            assert extra_pages in ((0,) if len(theirs.pages) == 1 else (0, 1)), url
            assert list(ours.pages[0].mediabox) == pytest.approx(list(theirs.pages[0].mediabox), abs=1), url
            assert characters(expected) - characters(pdf) == {}, url
            assert extra_pages or characters(pdf) == characters(expected), url
            assert dict(ours.attachments) == dict(theirs.attachments), url
            assert (ours.metadata.title, attached_project(pdf)) == (theirs.metadata.title, attached_project(expected))
    assert compared >= 4


def test_a_sheet_is_a_draft_on_every_page_until_it_is_issued(signed_in, designer, project, passing_case, tmp_path):
    entry = add(designer, project, passing_case, location="Grid B")
    url = reverse("sheet_pdf", args=[entry.pk, 1])
    with without_weasyprint(tmp_path):
        draft = signed_in.get(url).content
        issue_alone(designer, entry)
    issued = signed_in.get(url).content
    for pdf, is_draft in ((draft, True), (issued, False)):
        assert is_from_a_browser(pdf)
        pages = pdf_pages(pdf)
        assert len(pages) > 1
        for number, text in enumerate(pages, 1):
            assert f"Page {number} of {len(pages)}" in text
            assert "Example building · A1 · Revision 1" in text
            assert "Anchorsite is independent of Ramset" in text
            assert ("DRAFT: NOT ISSUED" in text) == is_draft
        (case,) = attached_cases(pdf)
        assert (case["depth"], case["tension"], case["location"]) == (125, 20, "Grid B")


def test_a_pack_binds_sheets_from_both_printers(signed_in, designer, project, passing_case, tmp_path):
    require_browser()
    issue_alone(designer, add(designer, project, passing_case))
    attach(designer, add(designer, project, BARRIER), ("Site.png", picture()))
    pack = packs.request_pack(user=designer, project=project, scope="current")
    with without_weasyprint(tmp_path):
        packs.build_pack.call(pack.pk)
    pdf = signed_in.get(reverse("pack_pdf", args=[pack.pk])).content
    reader, pages = read(pdf), pdf_pages(pdf)
    starts = {each.title: reader.get_destination_page_number(each) for each in reader.outline if isinstance(each, dict)}
    assert list(starts.items())[:3] == [("Cover", 0), ("Summary", 1), ("Contents", 2)]
    assert "Anchor calculations" not in pages[0]
    assert "DRAFT: NOT ISSUED" in pages[starts["B1, revision 1"]]
    assert "DRAFT: NOT ISSUED" not in pages[starts["A1, revision 1"]]
    assert f"Draft pack page {len(pages)} of {len(pages)}" in pages[-1]
    assert ("Attachment: Site.png" in pages[-1], len(reader.pages[-1].images)) == (True, 1)
    targets = [link.get_object()["/Dest"][0].get_object() for link in reader.pages[2].annotations]
    linked = set(map(reader.get_page_number, targets))
    assert {starts["A1, revision 1"], starts["B1, revision 1"]} <= linked
    assert [case["mark"] for case in attached_cases(pdf)] == ["A1", "B1"]


def test_calc_joins_a_browsers_sheets_and_prints_clean_json(tmp_path, passing_case):
    require_browser()
    cases, out = tmp_path / "cases.json", tmp_path / "sheets.pdf"
    cases.write_text(json.dumps([passing_case, PLATE]))
    site = Site(tmp_path / "home", PYTHONPATH=path_with_broken_weasyprint(tmp_path))
    run = site.run("calc", cases, "--json", "--pdf", out)
    assert [result["verdict"] for result in json.loads(run.stdout)] == ["pass", "pass"]
    assert [case["mark"] for case in attached_cases(out.read_bytes())] == ["A1", "BP1"]


def test_a_running_head_stays_text(tmp_path):
    head = r'"; } body { display: none } </style><b>Tūī \41 url(x) string(foot)'
    page = page_with("<p>Body</p>").html.replace('"running-head">', f'"running-head">{escape(head)}')
    with without_weasyprint(tmp_path):
        text = pdf_text(print_document(Document(page)))
    assert (head in text, "Body" in text) == (True, True)


def test_something_too_wide_does_not_shrink_the_page(tmp_path):
    """Two words that are set 100 mm apart are printed 100 mm apart."""
    content = '<div style="width: 250mm">Left</div><div style="margin-left: 100mm">Right</div>'
    with without_weasyprint(tmp_path):
        page = read(print_document(page_with(content))).pages[0]
    x = {}
    page.extract_text(visitor_text=lambda text, cm, tm, *_: x.update({text.strip(): tm[4] * cm[0] + cm[4]}))
    assert (x["Right"] - x["Left"]) / POINTS_PER_MM == pytest.approx(100, abs=0.1)


@pytest.mark.parametrize(
    ("paper", "count", "size"), [("A4", 2, [210, 297]), ("A3", 1, [420, 297]), ("A1", 1, [594, 841])]
)
def test_a_drilling_template_is_full_size(signed_in, designer, project, tmp_path, paper, count, size):
    entry = add(designer, project, PLATE | {"positions": [[-150, -60], [150, -60], [-150, 60], [100, 60]]})
    with without_weasyprint(tmp_path):
        pages = read(template(signed_in, entry, paper=paper).content).pages
    assert [[round(float(side) / POINTS_PER_MM) for side in page.mediabox[2:]] for page in pages] == [size] * count
    holes = holes_on(pages[0], 25)
    if count == 2:
        shift = joins_on(pages[0])[0][0] - joins_on(pages[1])[0][0]
        holes += [(x + shift, y) for x, y in holes_on(pages[1], 25)]
    assert from_lowest(holes) == [(0, 0), (0, 120), (250, 120), (300, 0)]


def test_nothing_is_fetched_or_run(tmp_path):
    asked = []

    class Recorder(BaseHTTPRequestHandler):
        def handle(self):
            asked.append(self.client_address)

    private = tmp_path / "private.txt"
    private.write_text("private")
    with HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/"
        page = f"""
            <meta http-equiv="refresh" content="0; url={url}"><link rel="stylesheet" href="{url}">
            <style>@import "{url}"; p {{ background: url({url}) }}</style>
            <script>document.write("Ran")</script><body onload="document.body.append('Ran')">
            <img src="{url}" alt=""><iframe src="{private.as_uri()}"></iframe><svg><image href="{url}"/></svg>
            <p style="background: url({url})">Sheet</p>"""
        with without_weasyprint(tmp_path):
            pdf = print_document(Document(page))
        server.shutdown()
    assert (pdf_text(pdf), asked) == ("Page 1 of 1 Sheet", [])


def stand_in(folder, body):
    program = folder / "browser"
    program.write_text(f"#!{sys.executable}\nimport sys, time\n{body}")
    program.chmod(0o755)
    return program


def writes(pdf):
    path = "next(each for each in sys.argv if each.startswith('--print-to-pdf=')).partition('=')[2]"
    return f"with open({path}, 'wb') as file: file.write({pdf!r})"


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("sys.exit('Headless mode is disallowed')", "ended with status 1 and no PDF. Headless mode is disallowed"),
        ("", "ended with status 0 and no PDF."),
    ],
)
def test_a_browser_that_fails_is_named_with_its_cause(tmp_path, body, cause):
    program = stand_in(tmp_path, body)
    with without_weasyprint(tmp_path, program), pytest.raises(PrintingUnavailableError) as error:
        print_document(Document("<p>Sheet</p>"))
    assert f"{program} {cause}" in str(error.value)


def test_a_browser_that_drops_the_margins_is_refused_even_if_it_lingers(tmp_path):
    with_no_margins = print_document(Document("<p>Trial</p>"))
    program = stand_in(tmp_path, f"{writes(with_no_margins)}\ntime.sleep(600)")
    with without_weasyprint(tmp_path, program), pytest.raises(PrintingUnavailableError, match="version 131 or later"):
        print_document(Document("<p>Sheet</p>"))


def test_with_neither_printer_nothing_is_issued_and_the_cause_is_given(
    signed_in, designer, project, passing_case, tmp_path
):
    entry = add(designer, project, passing_case)
    signed_in.raise_request_exception = False
    with without_weasyprint(tmp_path, tmp_path / "absent"):
        answer = signed_in.get(reverse("sheet_pdf", args=[entry.pk, 1]))
        with pytest.raises(PrintingUnavailableError):
            issue_alone(designer, entry)
    assert (answer.status_code, fresh(entry).state) == (503, "draft")
    for words in ("no revision can be issued", escape(NO_PANGO), "absent could not be started"):
        assert words in answer.text
    assert "Additionally" not in answer.text


def test_each_system_is_given_its_own_remedy():
    remedies = {"win32": "WEASYPRINT_DLL_DIRECTORIES", "darwin": "/opt/homebrew/lib", "linux": "apt install"}
    for platform, remedy in remedies.items():
        message = no_printer_message(OSError(NO_PANGO), "None was found.", platform)
        assert [each for each in remedies.values() if each in message] == [remedy]
    broken = no_printer_message(ImportError("No module named 'cffi'"), "None was found.", "win32")
    assert ("No module named 'cffi'" in broken, "Pango" in broken) == (True, False)


def test_edge_is_found_first_on_windows_and_chrome_for_one_user(tmp_path, monkeypatch):
    edge = tmp_path / "x86" / "Microsoft" / "Edge" / "Application" / "msedge.exe"
    chrome = tmp_path / "local" / "Google" / "Chrome" / "Application" / "chrome.exe"
    for program in (edge, chrome):
        program.parent.mkdir(parents=True)
        program.touch()
    monkeypatch.delenv("ANCHORSITE_BROWSER", raising=False)
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path / "x86"))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "local"))
    assert browser.installed_browsers("win32") == [edge, chrome]


def test_a_crowded_summary_is_still_one_page(signed_in, designer, project, tmp_path):
    entry = add(designer, project, CROWDED_BARRIER)
    with without_weasyprint(tmp_path):
        pdf = signed_in.get(reverse("sheet_summary", args=[entry.pk, 1])).content
    (page,) = pdf_pages(pdf)
    assert is_from_a_browser(pdf)
    assert "This is a summary." in page
