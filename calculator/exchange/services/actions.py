"""What kind of load an unfactored case is likely to be. The engineer sees it and can change it."""

import re

from calculator.engine import suggests_earthquake

_WORDS = {
    "W": re.compile(r"wind|(?<![a-z])w[lu]?[xyz]?(?![a-z])"),
    "Q": re.compile(r"live|imposed|(?<![a-z])(q|r?ll)(?![a-z])"),
    "G": re.compile(r"dead|permanent|self[ _-]?w|(?<![a-z])(g|sw|s?dl)(?![a-z])"),
}
_FACTORED = re.compile(r"\d\.\d|comb|uls|sls")


def suggested_action(case_name: str) -> str:
    """G, Q, W or E. Empty where the name suggests none, several, or a combination."""
    name = case_name.lower().replace("superimposed", "")
    found = [action for action, words in _WORDS.items() if words.search(name)]
    if suggests_earthquake(case_name):
        found.append("E")
    return found[0] if len(found) == 1 and not _FACTORED.search(name) else ""
