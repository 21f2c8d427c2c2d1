from calculator.models.drafts import Draft
from calculator.models.packs import Pack
from calculator.models.records import Entry, Event, Project, Revision, State

__all__ = ["Draft", "Entry", "Event", "Pack", "Project", "Revision", "State"]
