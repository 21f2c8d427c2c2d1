"""The editor of a ledger angle."""

from dataclasses import replace

from calculator.designing.editors.editor import CONCRETE_INPUTS, JOB_STEP
from calculator.designing.editors.row import RowEditor
from calculator.designing.editors.situation import SituationEditor
from calculator.engine import Group, Kind


class LedgerEditor(SituationEditor, RowEditor):
    subject = "this ledger"
    job_title = "The ledger"
    derived = ("sustained", "shear_angle")

    def __init__(self, kind: Kind) -> None:
        super().__init__(kind)
        edge = replace(self.fields["edge"], label="Edge below", help="From the anchors down to a free edge.")
        self.fields = {**self.fields, "edge": edge}

    def site_groups(self) -> tuple[Group, ...]:
        return (
            Group(JOB_STEP, "Anchors along the angle", ("anchors", "spacing", "edge"), joins="Layout"),
            Group(JOB_STEP, "Concrete", CONCRETE_INPUTS),
        )

    def why_nothing_is_asked(self, step: int) -> str:
        return "A ledger's shear is straight down." if step == 4 else ""
