"""A row's report from release 0.1.0, with the keys that have been added since."""

import re
from typing import cast

from calculator.engine.core.lines import Json
from calculator.engine.core.report import Report
from calculator.engine.core.version_1 import with_common_keys
from calculator.engine.families import FAMILIES
from calculator.engine.row.findings import findings

_OPEN_SPACING = re.compile(r"(?<=anchors in a row), at least (\S+) mm apart\.$")
_AS_DESIGNED = r" at \1 mm centres, as designed: refer any wider or closer spacing to the engineer."


def upgrade_row(stored: Json) -> Report:
    report = with_common_keys(stored)
    notes = report["notes"]
    if notes and (spacing := _OPEN_SPACING.search(notes["layout"])):
        notes["layout"] = _OPEN_SPACING.sub(_AS_DESIGNED, notes["layout"])
        report["corrections"] = [
            f"The drawing note gives {spacing[1]} mm as a least spacing. Set the anchors at {spacing[1]} mm, "
            "as designed: a wider spacing can put more load on each."
        ]
    # Such a report does not name its family. Only development lengths have this key, and the rest share their steps.
    family = FAMILIES["development"] if "development_length" in stored else None
    return cast(Report, report | findings(report, family))
