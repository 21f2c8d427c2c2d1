from calculator.models.attachments import AttachedFile, Attachment
from calculator.models.drafts import Draft
from calculator.models.imports import ColumnMeaning, ImportJob
from calculator.models.packs import Pack
from calculator.models.printouts import Printout
from calculator.models.records import Action, Entry, Event, Project, ProjectEvent, Revision, State
from calculator.models.site_work import Finding, ProofPlan, ProofTest, SiteEvent, SiteFigures, Variation
from calculator.models.uploads import Upload

__all__ = [
    "Action",
    "AttachedFile",
    "Attachment",
    "ColumnMeaning",
    "Draft",
    "Entry",
    "Event",
    "Finding",
    "ImportJob",
    "Pack",
    "Printout",
    "Project",
    "ProjectEvent",
    "ProofPlan",
    "ProofTest",
    "Revision",
    "SiteEvent",
    "SiteFigures",
    "State",
    "Upload",
    "Variation",
]
