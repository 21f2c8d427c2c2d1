"""Says why a product has no option."""

from collections.abc import Sequence
from itertools import groupby

from calculator.engine.display import ratio
from calculator.engine.search.depth import SizeSearch
from calculator.engine.search.option import Option

WHOLE_PRODUCT = frozenset({"product", "concrete_strength", "cracked", "hole", "max_temperature", "sustained", "shear"})
"""A refusal of one of these holds for every size."""


def why_out(searches: Sequence[SizeSearch]) -> str:
    """Sizes that are out for the same cause share a sentence."""
    for problem in searches[-1].problems:
        if problem.field in WHOLE_PRODUCT:
            return problem.message
    sentences = []
    for cause, group in groupby(searches, _refused_field):
        alike = list(group)
        first, last = alike[0].size.name, alike[-1].size.name
        sizes = first if first == last else f"{first} to {last}"
        sentences.append(f"{sizes}: {alike[0].problems[0].message if cause else _too_weak(alike)}")
    return " ".join(sentences)


def _refused_field(search: SizeSearch) -> str | None:
    return None if search.failing else search.problems[0].field


def _too_weak(searches: Sequence[SizeSearch]) -> str:
    failing = [result for search in searches for result in search.failing]
    nearest = Option.of(min(failing, key=lambda result: result.peak_utilisation or 0))
    is_thin = any(problem.field == "member_thickness" for search in searches for problem in search.problems)
    return (
        f"Too weak{' at any depth that fits the member' if is_thin else ''}. For example {nearest.name}, "
        f"is at {ratio(nearest.result.peak_utilisation or 0)} ({nearest.governing.lower()})."
    )
