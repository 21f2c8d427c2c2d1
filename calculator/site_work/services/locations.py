"""A place on site is named by whoever stands there, so one place has many spellings."""

import re

from calculator.register.services.marks import mark_digest
from calculator.register.services.search_text import fold


def location_digest(location: str) -> str:
    """Equal for names that differ only in letter case, accents, spaces, punctuation or leading zeros."""
    folded = fold(location)
    words = [word.lstrip("0") or "0" for word in re.findall(r"[^\W\d_]+|\d+", folded)]
    return mark_digest(" ".join(words) or folded)
