"""What a check rests on: the product's assessment, the standards that its data sheet names, and the method."""

from calculator.engine.anchor.methods import method_in_force
from calculator.engine.core.case import Case
from calculator.engine.core.fields import BY_DEVELOPMENT, BY_STANDARD
from calculator.engine.core.report import METHOD_WORDS, NO_ASSESSMENT, Basis
from calculator.engine.families.common.case import RowCase
from catalogue.sheet import Sheet

_NOT_FOR_REINFORCEMENT = "none recorded for post-installed reinforcement"


def basis_of(sheet: Sheet, case: Case | None) -> Basis:
    method = method_in_force(case, sheet) if isinstance(case, RowCase) else BY_STANDARD
    if method == BY_DEVELOPMENT:
        # The catalogue's assessments and standards are of the bar as an anchor.
        return Basis(assessment=_NOT_FOR_REINFORCEMENT, standards=[], method=METHOD_WORDS[method])
    assessment = "; ".join(sheet.approvals) or NO_ASSESSMENT
    return Basis(assessment=assessment, standards=list(sheet.standards), method=METHOD_WORDS[method])
