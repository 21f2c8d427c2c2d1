"""``calc --dxf``: the detail of each passing case."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from django.core.management.base import CommandError

from calculator.documents.services.dxf_details import details_dxf
from calculator.documents.services.listed_designs import LEFT_OUT_REASONS
from calculator.documents.services.mark_details import unsaved_detail
from calculator.engine import shown_verdict
from calculator.exchange.services.file_checks import CheckedCase
from calculator.files.grid import sentence
from calculator.management.terminal import UNREADABLE
from catalogue.sheet import Catalogue

MAX_CASES = 2_000


def writing_dxf(
    results: Iterable[CheckedCase], path: Path, *, count: int, others: Iterable[str | Path | None], catalogue: Catalogue
) -> Iterator[CheckedCase]:
    """Passes each result on, and writes after the last: even if none passes, so that no old detail is left."""
    if count > MAX_CASES:
        raise _refusal(path, f"One DXF is made from at most {MAX_CASES:,} cases, not {count:,}.")
    if path.is_dir() or not path.parent.is_dir():
        raise _refusal(path, "The DXF needs a file name in a folder that exists.")
    if any(other and Path(other).resolve() == path.resolve() for other in others):
        raise _refusal(path, "The DXF would overwrite another file that this command uses.")
    details = []
    left_out = []
    for checked in results:
        result = checked.result
        label = (checked.support is None and result.case.mark) or sentence(checked.place)
        if reason := LEFT_OUT_REASONS.get(shown_verdict(result)):
            left_out.append((label, reason))
        else:
            # A case from a PDF may carry its own product.
            used = catalogue.with_sheets([result.sheet]) if result.sheet and result.sheet.assessment else catalogue
            details.append(unsaved_detail(result, label, checked.details, used))
        yield checked
    try:
        path.write_bytes(details_dxf("Anchor details", details, left_out))
    except OSError as error:
        raise _refusal(path, f"The DXF could not be written. {error.strerror}.") from None


def _refusal(path: Path, cause: str) -> CommandError:
    return CommandError(f"{path}: {cause}", returncode=UNREADABLE)
