"""What the check of any kind of design finds. A refusal is a result, not an exception."""

from typing import Protocol

from calculator.engine.core.case import Case, Problem
from calculator.engine.core.fixing import Fixing
from catalogue.sheet import Sheet

PASS = "pass"
FAIL = "fail"
REFUSED = "refused"


class Result(Protocol):
    @property
    def case(self) -> Case: ...

    @property
    def sheet(self) -> Sheet | None: ...

    @property
    def problems(self) -> list[Problem]: ...

    @property
    def fixing(self) -> Fixing | None:
        """One of its anchors. None in a refusal."""

    @property
    def verdict(self) -> str: ...

    @property
    def peak_utilisation(self) -> float | None:
        """The largest share of any limit."""

    @property
    def utilisations(self) -> dict[str, float | None]:
        """By the keys of its JSON, each at its largest under any load case."""

    @property
    def governing_mode(self) -> str | None: ...

    @property
    def governing_label(self) -> str: ...

    @property
    def peak_label(self) -> str:
        """The check whose value is the peak utilisation. In a failure, that need not be the governing mode."""

    @property
    def is_developed(self) -> bool:
        """Whether it shows a bar to reach its yield force."""

    @property
    def governing_load(self) -> str | None:
        """The load case's name, for a kind that has load cases."""
