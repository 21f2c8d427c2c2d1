"""An entry's mark: how it is found, sorted and made up."""

import hashlib
import re
import unicodedata
from collections.abc import Container, Iterator
from itertools import count

from calculator.engine import MAX_TEXT_LENGTH


def mark_digest(mark: str) -> str:
    """Equal for marks that look the same. Letter case counts, as it does on drawings."""
    return hashlib.sha256(unicodedata.normalize("NFC", mark).encode()).hexdigest()[:32]


def mark_order(mark: str) -> str:
    return re.sub(r"[0-9]+", lambda number: number[0].zfill(10), mark.casefold())[:200]


def free_marks(taken: Container[str]) -> Iterator[str]:
    """A1, A2 and so on, less those whose digest is taken."""
    return (mark for number in count(1) if mark_digest(mark := f"A{number}") not in taken)


def mark_for_copy(mark: str, taken: Container[str]) -> str:
    if mark_digest(mark) not in taken:
        return mark
    stem = re.sub(r" copy( [0-9]+)?$", "", mark)[: MAX_TEXT_LENGTH - 20]
    candidates = (f"{stem} copy" + (f" {number}" if number > 1 else "") for number in count(1))
    return next(candidate for candidate in candidates if mark_digest(candidate) not in taken)
