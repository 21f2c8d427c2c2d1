"""The register at one moment, as a calculation pack shows it."""

from dataclasses import dataclass
from datetime import datetime

from calculator.documents.services.listed_designs import LEFT_OUT_REASONS, Designs, LeftOut, ListedDesign, label_of
from calculator.documents.services.pack_attachments import for_the_pack
from calculator.documents.services.steelwork import steelwork_of
from calculator.engine import FAIL, NO_LOAD, PASS, REFUSED, Report
from calculator.models import Attachment, Project, Revision, State
from calculator.register.services.standing import Standing
from catalogue.sheet import Catalogue

UNSAFE = "unsafe"
VERDICT_WORDS = {PASS: "pass", FAIL: "fail", REFUSED: "refused", NO_LOAD: "no load", UNSAFE: "do not install"}


@dataclass(frozen=True, slots=True)
class PackSheet:
    revision: Revision
    report: Report
    standing: Standing

    @property
    def label(self) -> str:
        return label_of(self.revision.details["mark"], self.revision.entry.mark)

    @property
    def verdict(self) -> str:
        """As stored, unless it is a pass that no longer holds."""
        verdict = self.report["shown_verdict"]
        return UNSAFE if verdict == PASS and self.standing.fault else verdict

    @property
    def is_unsafe(self) -> bool:
        """Its pages show a pass that must not be relied on. A draft with no load says so itself."""
        return self.verdict == UNSAFE or (self.verdict == NO_LOAD and self.revision.state == State.ISSUED)

    @property
    def cautions(self) -> list[str]:
        return [*self.report["cautions"], *self.standing.new_cautions, *self.report["corrections"]]

    def as_design(self) -> ListedDesign:
        revision = self.revision
        size = (self.report["fixing"] or {})["size"]
        return ListedDesign(
            entry_id=revision.entry_id,
            label=self.label,
            number=revision.number,
            state=revision.state,
            details=revision.details,
            case=revision.case,
            report=self.report,
            standing=self.standing,
            steelwork=steelwork_of(revision.case, size, revision.details["quantity"]),
        )


@dataclass(frozen=True, slots=True)
class Snapshot:
    """All that a pack shows, read before any of it is printed."""

    project: Project
    scope: str
    with_attachments: bool
    is_brief: bool
    catalogue: Catalogue
    taken_at: datetime
    sheets: list[PackSheet]
    never_issued: list[str]
    """The marks that a pack of issued revisions leaves out."""
    deleted: list[str]
    """The marks of entries that were issued and then deleted."""

    @property
    def revisions(self) -> list[Revision]:
        return [sheet.revision for sheet in self.sheets]

    @property
    def attachments(self) -> list[Attachment]:
        """Those that the pack holds."""
        listed = (attachment for revision in self.revisions for attachment in revision.attachments)
        return for_the_pack(listed) if self.with_attachments else []

    def designs(self) -> Designs:
        """For the anchor schedule and the list of products."""
        designs = Designs(is_draft=self.is_draft)
        for sheet in self.sheets:
            revision = sheet.revision
            reason = LEFT_OUT_REASONS.get(sheet.report["shown_verdict"])
            if reason and revision.state != State.ISSUED:
                designs.left_out.append(LeftOut(revision.entry_id, sheet.label, reason))
            else:
                designs.passing.append(sheet.as_design())
        return designs

    @property
    def is_draft(self) -> bool:
        return any(revision.state != State.ISSUED for revision in self.revisions)
