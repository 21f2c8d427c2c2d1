"""Support reactions on the web: from an uploaded file to one plate's loads, or to an entry for each support."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.engine.lines import Json
from calculator.engine.parsing import quoted
from calculator.engine.plate.case import PlateCase
from calculator.engine.plate.fields import MOST_LOADS
from calculator.engine.plate.notes import EXAMPLE_NAME
from calculator.files.grid import some
from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_files import read_reactions
from calculator.files.reactions import PlateLoads, Reactions
from calculator.models import Project, Upload
from calculator.services.entries import EntryRow, Saved, entry_versions, save_entries
from calculator.services.errors import RefusedError
from calculator.services.uploads import keep_upload

KIND = "reactions"
MOST_CHECKS = 20_000
"""Load cases over all supports that one page checks while its user waits."""
MOST_LISTED = 10_000
"""Supports and cases together. Each is a field of the preview's form."""


@dataclass(frozen=True, slots=True)
class Source:
    """An upload with what its owner has chosen. Supports and cases are kept by their place in the file."""

    upload: Upload
    file: Reactions

    @classmethod
    def of(cls, upload: Upload) -> "Source":
        return cls(upload, _read(bytes(upload.content)))

    @property
    def choices(self) -> Json:
        everything = {"supports": range(len(self.file.supports)), "cases": range(len(self.file.cases))}
        usual = {"up": self.file.up, "force_unit": self.file.force_unit, "moment_unit": self.file.moment_unit}
        return {name: list(places) for name, places in everything.items()} | usual | self.upload.choices

    def loads(self) -> PlateLoads:
        choices, supports, cases = self.choices, self.file.supports, self.file.cases
        try:
            return self.file.loads(
                up=choices["up"],
                # A file may state another unit for each column, and needs none from the user then.
                force_unit="" if self.file.force_unit else choices["force_unit"],
                moment_unit="" if self.file.moment_unit else choices["moment_unit"],
                supports=[supports[place] for place in choices["supports"]],
                cases=[cases[place] for place in choices["cases"]],
            )
        except UnreadableFileError as error:
            raise RefusedError(str(error)) from None

    def loads_to_check(self) -> PlateLoads:
        loads = self.loads()
        if (total := sum(map(len, loads.by_support.values()))) > MOST_CHECKS:
            raise RefusedError(
                f"The chosen supports have {total:,} load cases in all, more than the limit of {MOST_CHECKS:,} for one "
                "check. Choose fewer supports at a time."
            )
        return loads


def upload_reactions(*, user: User, name: str, content: bytes) -> Upload:
    require_editor(user)
    file = _read(content)
    if len(file.supports) + len(file.cases) > MOST_LISTED:
        raise RefusedError(f"The file has more than the limit of {MOST_LISTED:,} supports and cases. Export fewer.")
    return keep_upload(user=user, project=None, name=name, content=content, kind=KIND)


def recent_uploads(user: User) -> list[Upload]:
    return list(user.uploads.filter(kind=KIND).defer("content", "choices").order_by("-created_at"))


def own_loads(plate: PlateCase) -> list[Json]:
    """Those of the plate's load cases that are not a starting point's examples."""
    return [load.as_json() for load in plate.loads or () if not EXAMPLE_NAME.search(load.name)]


def merged_loads(plate: PlateCase, by_support: Mapping[str, Sequence[Json]], *, keep_own: bool) -> list[Json]:
    """The supports' load cases as one plate's, each named with its support."""
    if keep_own and "loads" in dict(plate.unread):
        raise RefusedError("The load cases in the wizard cannot be read, so none can be added. Mend or replace them.")
    merged = {load["name"]: load for load in own_loads(plate)} if keep_own else {}
    for support, loads in by_support.items():
        for load in loads:
            # The number goes before the case's name, whose ending tells that it is an envelope.
            names = (f"Support {support}{f' ({copy})' * (copy > 1)}: {load['name']}" for copy in count(1))
            name = next(name for name in names if name not in merged or merged[name] == load | {"name": name})
            merged[name] = load | {"name": name}
    if len(merged) > MOST_LOADS:
        raise RefusedError(
            f"That makes {len(merged):,} load cases, more than a plate's limit of {MOST_LOADS:,}. "
            "Take fewer supports, or save an entry for each."
        )
    return list(merged.values())


def save_supports(
    *,
    user: User,
    project: Project,
    plate: PlateCase,
    source: Source,
    by_support: Mapping[str, Sequence[Json]],
    prefix: str,
    drawing_reference: str | None = None,
    update: bool = False,
) -> Saved:
    """An entry for each support, marked with the prefix and the support. All are saved or none."""
    marks = {support: f"{prefix}{support}" for support in by_support}
    versions = entry_versions(project, marks.values())
    if not update and (used := [quoted(mark) for mark, version in versions.items() if version]):
        raise RefusedError(f"The project already has {some(used, 8)}. Change the marks, or tick that they be updated.")
    rows = [
        EntryRow(
            PlateCase.from_json(plate.changed(loads=loads).as_json() | {"mark": marks[support]}),
            location=None if versions[marks[support]] else f"Support {support}",
            drawing_reference=drawing_reference,
            version=versions[marks[support]],
        )
        for support, loads in by_support.items()
    ]
    return save_entries(user=user, project=project, rows=rows, comment=_provenance(source))


def uplift_counts(loads: PlateLoads) -> Counter[str]:
    """For each case, the number of supports that it lifts."""
    return Counter(name for support in loads.by_support for name in loads.uplift(support))


def _provenance(source: Source) -> str:
    choices: dict[str, Any] = source.choices
    chosen = set(choices["cases"])
    left_out = some((quoted(case) for place, case in enumerate(source.file.cases) if place not in chosen), 10)
    units = f"{choices['force_unit']} and {choices['moment_unit']}"
    return f"Reactions from {source.upload.name}, in {units} with {choices['up'].upper()} up." + (
        f" Cases left out: {left_out}." if left_out else ""
    )


def _read(content: bytes) -> Reactions:
    try:
        return read_reactions(content)
    except UnreadableFileError as error:
        raise RefusedError(str(error), field="file") from None
