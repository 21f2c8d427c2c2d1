"""What the inputs hold when a design is begun from a job."""

from collections.abc import Mapping

from calculator.designing.wizard.design import ENTRY_KEYS, Design
from calculator.designing.wizard.jobs import Job
from calculator.designing.wizard.starting import in_project, typed_defaults
from calculator.engine import FAIL, REFUSED, select_filtered, to_flat
from calculator.models import Project
from catalogue.sheet import Catalogue, Sheet


def job_design(job: Job, project: Project | None, given: Mapping[str, str], catalogue: Catalogue) -> dict[str, str]:
    """What a link gives, over the project's defaults, over the job's start."""
    defaults = {name: text for name, text in typed_defaults(project).items() if name not in job.not_from_project}
    typed = job.start(project.country if project else "AU") | defaults | (in_project(project) if project else {})
    started = with_passing_anchor(with_product(Design(typed, catalogue), job))
    return started.typed | {key: text for key, text in given.items() if key not in ENTRY_KEYS}


def with_product(design: Design, job: Job) -> Design:
    """Its own, if that suits the job. Otherwise the first that does, and that is sold there if any is."""

    def suits(sheet: Sheet) -> bool:
        return job.suits(sheet) and not design.kind.objection(sheet)

    if design.named_sheet and suits(design.named_sheet):
        return design
    country = design.typed.get("country", "AU")
    sheet = min(filter(suits, design.catalogue.sheets.values()), key=lambda sheet: not sheet.is_sold_in(country))
    steel = design.case.steel if design.case.steel in sheet.steels else ""
    return design.changed({"product": sheet.slug, "steel": steel})


def with_passing_anchor(design: Design) -> Design:
    """A project's concrete or product may need another size or depth than the start's."""
    if design.result.verdict not in (FAIL, REFUSED) or design.sheet is None:
        return design
    free = design.case.changed(size=None, depth=None, steel=design.case.steel or design.sheet.steels[0])
    options = select_filtered(free, {}, design.catalogue).options
    if not options:
        return design
    return design.changed({name: to_flat(options[0].chosen)[name] for name in ("size", "depth")})
