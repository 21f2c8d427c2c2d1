from calculator.models.drafts import Draft
from calculator.models.records import Entry, Event, Project, Revision, State

__all__ = ["Draft", "Entry", "Event", "Project", "Revision", "State"]
