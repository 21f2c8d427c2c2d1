"""Every route of the site, and a firm whose records give each something to show.

A route with a new parameter fails the tests that walk them all, until ``furnish`` gives that parameter a value.
"""

from dataclasses import dataclass

from django.urls import get_resolver
from django.utils import timezone
from django.utils.regex_helper import normalize

from anchorsite.accounts import people, tokens
from anchorsite.accounts.models import Firm
from calculator.designing.wizard.design import typed_from_case
from calculator.exchange.services import importing, reactions, uploads
from calculator.files.writing import csv_bytes
from calculator.models import Draft, Pack
from calculator.products.assessment_pdfs import AssessmentPdf
from calculator.register.services import signoff
from calculator.register.services.deleting import delete_entries
from calculator.register.services.projects import create_project, delete_project
from calculator.site_work.services.proof_tests import record_finding
from catalogue.store import shipped_catalogue
from tests.attached import attach, picture
from tests.firm_products import add_product, product_data
from tests.people import make_user
from tests.plate_pages import REACTIONS
from tests.proof_uploads import results_upload
from tests.records import PLATE, add, chosen, do, edit, issue_alone
from tests.site_records import RESULT, plan, record, vary

AWKWARD = """<i>"Tūī" & 'Жψ' {{1}} %s</i>"""
"""Markup, quotes, macrons and other scripts."""


@dataclass
class Furnished:
    firm: Firm
    administrator: object
    parameters: dict
    """A value for each parameter of a route."""
    fields: dict
    """What the site's forms post, naming this firm's records."""


def furnish(word, case, label=None):
    """A firm with one of everything, all with ``word`` in their text. ``label`` starts its email addresses."""
    label = label or word
    firm = Firm.objects.create(name=f"{word} firm", address=f"{word} address", logo=word.encode())
    administrator, engineer = make_user(firm, f"{label}-admin", "administrator"), make_user(firm, f"{label}-engineer")
    firm.people.update(name=f"{word} person", registration=f"{word} number")
    engineer.refresh_from_db()
    project = create_project(user=engineer, name=f"{word} project", client=f"{word} client", site=f"{word} site")
    delete_project(user=engineer, project=create_project(user=engineer, name=f"{word} deleted"))
    details = {"location": f"{word} location", "drawing_reference": f"{word} drawing"}
    entry, submitted, deleted = (add(engineer, project, case | {"mark": f"{word} {n}"}, **details) for n in range(3))
    plate_case = PLATE | {"mark": f"{word} plate", "loads": [{"name": f"{word} load", "N": 35, "Vx": 18}]}
    plate = add(engineer, project, plate_case, **details)
    do(signoff.submit, engineer, plate)
    do(signoff.send_back, administrator, plate, comment=f"{word} comment")
    entry = attach(engineer, entry, (f"{word}.png", picture()))
    entry = issue_alone(engineer, entry)
    typed = {"site_reference": f"{word} RFI", "instruction": f"{word} words", "photo": (f"{word}.png", picture())}
    variation = vary(engineer, entry, {"depth": 120}, f"{word} post", **typed)
    plan(engineer, entry, regime="1.5", reason=f"{word} reason")
    failure = record(engineer, entry, f"{word} anchor", outcome="fail", tester=f"{word} tester", gauge=word, batch=word)
    record_finding(user=engineer, entry=entry, test=failure, text=f"{word} finding")
    entry = edit(engineer, entry, depth=150)
    do(signoff.submit, engineer, submitted)
    do(delete_entries, engineer, deleted)
    pack = Pack.objects.create(
        project=project, requested_by=engineer, status="ready", pdf=word.encode(), heartbeat_at=timezone.now()
    )
    printout = project.printouts.create(
        requested_by=administrator, title=word, status="ready", pdf=word.encode(), heartbeat_at=timezone.now()
    )
    draft = Draft.objects.create(owner=administrator, typed=typed_from_case(plate_case | {"mark": f"{word} draft"}))
    rows = csv_bytes(["mark", "size", "tension", word], [[f"{word} row", "M16", 1, word]])
    schedule = importing.start_import(
        user=administrator,
        project=project,
        name=f"{word}.csv",
        content=rows,
    )
    job = project.import_jobs.create(requested_by=administrator, name=f"{word}.csv", heartbeat_at=timezone.now())
    supports = reactions.upload_reactions(
        user=administrator, name=f"{word}.txt", content=(REACTIONS / "space-gass.txt").read_bytes()
    )
    uploads.choose(user=administrator, upload=supports, choices={"confirmed": True})
    tokens.make_token(user=administrator, name=f"{word} token")
    people.invite(user=administrator, email=f"{label}-invited@example.com", role="engineer")
    own = product_data(slug=f"resin-{firm.pk}", maker=f"{word} maker", name=f"{word} resin", assessment=word)
    add_product(engineer, own, pdf=AssessmentPdf(f"{word}.pdf", f"%PDF-1.7 {word}".encode()))
    parameters = {
        "product_slug": own["slug"],
        "project_id": project.pk,
        "entry_id": entry.pk,
        "plate_id": plate.pk,
        "variation_id": variation.pk,
        "test_id": failure.pk,
        "results_id": results_upload(administrator, project, word).pk,
        "pack_id": pack.pk,
        "import_id": job.pk,
        "printout_id": printout.pk,
        "draft_id": draft.pk,
        "upload_id": schedule.pk,
        "reactions_id": supports.pk,
        "person_id": engineer.pk,
        "token_id": administrator.tokens.get().pk,
        "link_id": firm.links.get().pk,
        "number": 1,
        "digest": entry.attachments[0]["digest"],
        "step": 1,
        "slug": case["product"],
        "key": next(iter(shipped_catalogue().sheets[case["product"]].tables)),
        "secret": "not-a-real-link",
    }
    fields = case | {
        **{"project": project.pk, "target": project.pk, "entry": entry.pk, "draft": draft.pk},
        **dict.fromkeys(("version", "entry_version", "their_version"), entry.version),
        **{"chosen": " ".join(chosen(entry, submitted, deleted)), "confirmed": "yes", "comment": "Changed"},
        **{"name": "Changed", "mark": "Changed", "country": "AU", "quantity": 3, "scope": "current"},
        **{"role": "administrator", "email": "changed@example.com", "cracked": "no"},
        **{"remove": entry.attachments[0]["digest"], "exposure": "Changed"},
        **(RESULT | {"location": "Changed", "reason": "Changed", "text": "Changed", "regime": "1.25"}),
    }
    return Furnished(firm, administrator, parameters, fields)


def routes(patterns=None, prefix=""):
    """Each route's name, its path as a format string, and its parameters."""
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        regex = prefix + pattern.pattern.regex.pattern.removeprefix("^")
        if hasattr(pattern, "url_patterns"):
            yield from routes(pattern.url_patterns, regex)
        else:
            path, parameters = normalize(regex)[0]
            yield pattern.name, "/" + path, set(parameters)


def url_of(path, needed, parameters):
    assert needed <= parameters.keys(), f"Give furnish() a value for {needed - parameters.keys()} of {path}"
    return path % (parameters | {"upload_id": parameters["reactions_id"]} if "/reactions/" in path else parameters)


def every_url(furnished):
    """Each route once, and again for a plate and for each step of the wizard."""
    usual = furnished.parameters
    variants = [usual, usual | {"entry_id": usual["plate_id"]}, *(usual | {"step": step} for step in [*"23456", "all"])]
    return list(dict.fromkeys(url_of(path, needed, each) for each in variants for _, path, needed in routes()))
