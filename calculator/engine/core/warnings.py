"""Cautions that undermine a pass. Lists show their labels beside the verdict, where other cautions have no room."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from calculator.engine.core.display import listed
from calculator.engine.core.parsing import quoted

MAX_NAMES_SHOWN = 4

_EARTHQUAKE_WORD = re.compile(r"seism|quake|(?<![a-z])seis|(?<![a-z])eq(?:[uxyz]|[ps]?[xyz][pn]?)?(?![a-z])")
_EARTHQUAKE_SYMBOL = re.compile(
    r"(?<![a-z])(?:e[ushve]?[xyz]?[pn]?|eq[se]|elf|rsa?[xyz]?|m?rsa|spec ?[xyz]|spectrum|spectral|mce|dbe)(?![a-z])"
)
_OTHER_USES_OF_E = re.compile(
    r"(?<![a-z])(?:(?:wind|w[us]?|grid(?:line)?|line|row|support|zone|block|bay|from|to)[ :_-]*\(?e|"
    r"[nsw] ?[-/] ?e|e ?[-/] ?w|en)(?![a-z])"
)
"""Where an E in a load's name means east, a grid line, a support or a Eurocode, and not an earthquake."""


@dataclass(frozen=True, slots=True)
class ResultWarning:
    code: str
    label: str
    text: str


def suggests_earthquake(load_name: str) -> bool:
    """As engineers and analysis programs name load cases: Eu, 1.0Ex, EQX, G+E, RSX or Seismic."""
    words = _spaced(load_name)
    return bool(_EARTHQUAKE_WORD.search(words) or _EARTHQUAKE_SYMBOL.search(_OTHER_USES_OF_E.sub(" ", words)))


def earthquake_warnings(*, mark: str | None, load_names: Sequence[str] = ()) -> list[ResultWarning]:
    """For a check on static data. A mark counts only by a plain word, as E1 is a usual mark for anything."""
    names = [name for name in load_names if suggests_earthquake(name)]
    if names:
        subject = f"{some_names(names)} {'is' if len(names) == 1 else 'are'} named for an earthquake"
    elif mark and _EARTHQUAKE_WORD.search(_spaced(mark)):
        subject = f"The mark {quoted(mark)} suggests an earthquake"
    else:
        return []
    text = (
        f"{subject}, but this check is not for earthquake. It uses static capacities, "
        "and an anchor holds less in an earthquake."
    )
    return [ResultWarning("earthquake", "Not for earthquake", text)]


def static_load_warnings(load_names: Sequence[str]) -> list[ResultWarning]:
    """For the static loads of a check that has earthquake loads too."""
    names = [name for name in load_names if suggests_earthquake(name)]
    if not names:
        return []
    verb = "is" if len(names) == 1 else "are"
    text = (
        f"{some_names(names)} {verb} named for an earthquake, but {verb} checked as static, "
        "and an anchor holds less in an earthquake."
    )
    return [ResultWarning("earthquake", "Not for earthquake", text)]


def some_names(names: Sequence[str]) -> str:
    shown = [quoted(name) for name in names[:MAX_NAMES_SHOWN]]
    if len(names) > MAX_NAMES_SHOWN:
        shown.append(f"{len(names) - MAX_NAMES_SHOWN} more")
    return listed(shown, "and")


def _spaced(name: str) -> str:
    """In lower case, with a space where a capital starts a new word, as in GplusEu."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name)).lower()
