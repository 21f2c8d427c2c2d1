"""Support reactions on the web: from an uploaded file to one plate's loads."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from itertools import chain, count

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.engine import (
    COMPONENTS,
    EXAMPLE_NAME,
    MAX_LOADS,
    MAX_SOURCES,
    NO_CATEGORY,
    PLATE_FIELDS,
    PSI_KEYS,
    UNFACTORED,
    Json,
    Load,
    LoadSource,
    PlateCase,
    factors_needed,
    loads_from,
    suggests_earthquake,
)
from calculator.errors import RefusedError
from calculator.exchange.services.actions import suggested_action
from calculator.exchange.services.plates import has_doubtful_centre, on_plate
from calculator.exchange.services.uploads import choose, keep_upload
from calculator.files.grid import Grid
from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_axes import Turn, by_support
from calculator.files.reaction_columns import ColumnMap, UnknownColumnsError, tables_among
from calculator.files.reaction_files import reaction_grids, read_reactions
from calculator.files.reactions import PlateLoads, Reactions
from calculator.models import Upload

UPLOAD_KIND = "reactions"
MAX_CHECKS = 20_000
"""Load cases over all supports that one page checks while its user waits."""
MAX_COMBINED = 100
"""Cases of a file that the preview offers to combine. Each has a list of its own there."""
MAX_LISTED = 10_000
"""Supports and cases together. Each is a field of the preview's form."""


class NeedsColumnsError(RefusedError):
    """The file can be read once its owner has said what its columns hold."""


@dataclass(frozen=True, slots=True)
class ReactionsUpload:
    """An upload with what its owner has chosen. Supports and cases are kept by their index in the file."""

    upload: Upload
    file: Reactions
    category: str
    """The seismic category of the plate that the reactions are for."""

    @classmethod
    def of(cls, upload: Upload, category: str = NO_CATEGORY) -> "ReactionsUpload":
        return cls(upload, _read(bytes(upload.content), column_map_of(upload)), category)

    @property
    def choices(self) -> Json:
        everything = {"supports": range(len(self.file.supports)), "cases": range(len(self.file.cases))}
        chosen = dict(self.upload.choices)
        if "reading" not in chosen:
            # Release 0.1.0 assumed an axis, and counted mode shapes and repeated rows among the cases.
            chosen.pop("confirmed", None)
            if not self.file.vertical.is_assumed and chosen.get("up") != self.file.vertical.axis:
                chosen.pop("up", None)
            if self.file.has_dropped_rows:
                chosen = {name: value for name, value in chosen.items() if name not in everything}
        combinations = self.file.combinations
        usual = {
            "reading": 2,
            "cases": [index for index, name in enumerate(self.file.cases) if not combinations or name in combinations],
            "combine": False,
            "actions": list(map(suggested_action, self.file.cases)) if self.can_combine else [],
            "earthquakes": self._offered_earthquakes(),
            "up": self.file.vertical.axis,
            "acting_on": self.file.sense.stated,
            "turns": [],
            "force_unit": self.file.force_unit,
            "moment_unit": self.file.moment_unit,
        }
        return {name: list(indexes) for name, indexes in everything.items()} | usual | chosen

    @property
    def can_combine(self) -> bool:
        return not self.file.combinations and len(self.file.cases) <= MAX_COMBINED

    def _offered_earthquakes(self) -> list[int]:
        """With a category, every case is an earthquake until someone says otherwise."""
        cases = enumerate(self.file.cases)
        return [index for index, name in cases if self.category != NO_CATEGORY or suggests_earthquake(name)]

    def loads(self) -> PlateLoads:
        """Each says whether it is an earthquake, unless nothing about the file or the plate speaks of one."""
        loads = self._unmarked_loads()
        if loads.key == UNFACTORED:
            return replace(loads, psi=self._psi())
        ticked = {self.file.cases[index] for index in self.choices["earthquakes"]}
        if not ticked and not self._offered_earthquakes():
            return loads
        marked = {
            support: [load | {"seismic": load["name"] in ticked} for load in cases]
            for support, cases in loads.by_support.items()
        }
        return replace(loads, by_support=marked)

    def _psi(self) -> dict[str, float]:
        choices = self.choices
        given = {name: choices[name] for name in PSI_KEYS if choices.get(name) is not None}
        needed = factors_needed([Load("", action=choices["actions"][index]) for index in choices["cases"]])
        if absent := [PLATE_FIELDS[name].label.lower() for name in needed if name not in given]:
            raise RefusedError(f"To combine these cases, give the {' and the '.join(absent)}.")
        return given

    def _unmarked_loads(self) -> PlateLoads:
        choices = self.choices
        supports = self.file.supports
        cases = self.file.cases
        turns = [(names, Turn(face, angle)) for names, face, angle in choices["turns"]]
        try:
            loads = self.file.loads(
                up=choices["up"],
                # A file may state another unit for each column, and needs none from the user then.
                force_unit="" if self.file.force_unit else choices["force_unit"],
                moment_unit="" if self.file.moment_unit else choices["moment_unit"],
                supports=[supports[index] for index in choices["supports"]],
                cases=[cases[index] for index in choices["cases"]],
                actions=dict(zip(cases, choices["actions"], strict=True)) if choices["combine"] else None,
                acting_on=choices["acting_on"],
                turns=by_support(turns, supports),
            )
        except UnreadableFileError as error:
            raise RefusedError(str(error)) from None
        if not choices["acting_on"]:
            raise RefusedError("The file does not show whether its values act on the structure or on the support.")
        return loads

    def loads_to_check(self) -> PlateLoads:
        loads = self.loads()
        if (total := _count_checks(loads)) > MAX_CHECKS:
            raise RefusedError(
                f"The chosen supports have {total:,} load cases in all, more than the limit of {MAX_CHECKS:,} for one "
                "check. Choose fewer supports at a time."
            )
        return loads


def _count_checks(loads: PlateLoads) -> int:
    if loads.key != UNFACTORED:
        return sum(map(len, loads.by_support.values()))
    fullest = max(loads.by_support.values(), key=len)
    return len(loads.by_support) * len(PlateCase.from_json({UNFACTORED: fullest, **loads.psi}).load_cases)


def upload_reactions(*, user: User, name: str, content: bytes) -> Upload:
    require_editor(user)
    with suppress(NeedsColumnsError):
        _refuse_too_many(_read(content))
    return keep_upload(user=user, project=None, name=name, content=content, kind=UPLOAD_KIND)


def column_map_of(upload: Upload) -> ColumnMap | None:
    return ColumnMap(**upload.choices["columns"]) if "columns" in upload.choices else None


def tables_of(upload: Upload) -> list[Grid]:
    """The file's sheets whose columns can be chosen."""
    try:
        grids = tables_among(reaction_grids(bytes(upload.content)))
    except UnreadableFileError as error:
        raise RefusedError(str(error)) from None
    if not grids:
        raise RefusedError("The file has no table of numbers near the top of a sheet, so it has no columns to choose.")
    return grids


def choose_columns(*, user: User, upload: Upload, column_map: ColumnMap) -> None:
    """Other columns give other supports, cases and signs, so all else is then chosen afresh."""
    _refuse_too_many(_read(bytes(upload.content), column_map))
    if column_map != column_map_of(upload):
        choose(user=user, upload=upload, choices={"reading": 2, "columns": asdict(column_map)})


def _refuse_too_many(file: Reactions) -> None:
    if len(file.supports) + len(file.cases) > MAX_LISTED:
        raise RefusedError(f"The file has more than the limit of {MAX_LISTED:,} supports and cases. Export fewer.")


def recent_uploads(user: User) -> list[Upload]:
    return list(user.uploads.filter(kind=UPLOAD_KIND).defer("content", "choices").order_by("-created_at"))


def own_loads(plate: PlateCase) -> list[Json]:
    """Those of the plate's loads, factored or not, that are not a starting point's examples."""
    return [load.as_json() for load in plate.given_loads if not EXAMPLE_NAME.search(load.name)]


def taken_loads(
    plate: PlateCase, loads: PlateLoads, *, supports: Sequence[str], file_name: str, keep_own: bool
) -> Json:
    """The loads and ``load_sources`` of one plate for all these supports. Each case is named with its support."""
    if keep_own and has_unreadable_loads(plate):
        raise RefusedError("The load cases in the wizard cannot be read, so none can be added. Mend or replace them.")
    if has_doubtful_centre(plate):
        raise RefusedError("Reactions act at the section's centre, so complete the section in the wizard first.")
    lists: dict[str, dict[str, Json]] = {"loads": {}, UNFACTORED: {}}
    for load in own_loads(plate) if keep_own else ():
        lists[UNFACTORED if "action" in load else "loads"][load["name"]] = load
    add = _add_unfactored if loads.key == UNFACTORED else _add_factored
    taken: list[Json] = []
    for support in supports:
        taken += add(lists[loads.key], support, on_plate(plate, loads.by_support[support]))
    if (most := max(map(len, lists.values()))) > MAX_LOADS:
        raise RefusedError(
            f"That makes {most:,} load cases, more than a plate's limit of {MAX_LOADS:,}. "
            "Take fewer supports, or save an entry for each."
        )
    earlier = [source for source in plate.load_sources or () if keep_own and loads_from(source, plate)]
    sources = _with_source(earlier, loads.source(file_name, supports, taken))
    values = {key: list(merged.values()) or None for key, merged in lists.items()}
    return values | loads.psi | {"load_sources": [source.as_json() for source in sources]}


def has_unreadable_loads(plate: PlateCase) -> bool:
    return any(name in ("loads", UNFACTORED) for name, _ in plate.unread)


def _labels(support: str) -> Iterator[str]:
    """The number goes before the case's name, whose ending tells that it is an envelope."""
    return chain([support], (f"{support} ({copy})" for copy in count(2)))


def _add_factored(merged: dict[str, Json], support: str, loads: list[Json]) -> Iterator[Json]:
    for load in loads:
        names = (f"Support {label}: {load['name']}" for label in _labels(support))
        name = next(name for name in names if name not in merged or _has_same_forces(merged[name], load))
        merged[name] = merged.get(name, {}) | load | {"name": name}
        yield merged[name]


def _add_unfactored(merged: dict[str, Json], support: str, loads: list[Json]) -> Iterator[Json]:
    """A support that is there with other loads comes in as another, or its two sets would be added together."""
    for label in _labels(support):
        new = {(name := f"Support {label}: {load['name']}"): load | {"name": name, "support": label} for load in loads}
        held = {name: load for name, load in merged.items() if name in new or load.get("support") == label}
        if not held or held == new:
            merged |= new
            yield from new.values()
            return


def _has_same_forces(first: Json, second: Json) -> bool:
    return all(first.get(name) == second.get(name) for name in COMPONENTS)


def _with_source(earlier: list[LoadSource], new: LoadSource) -> list[LoadSource]:
    """A file that is read again in the same way stays one source."""
    others = []
    for source in earlier:
        if source._replace(fingerprints=()) == new._replace(fingerprints=()):
            new = new._replace(fingerprints=tuple(dict.fromkeys(source.fingerprints + new.fingerprints)))
        else:
            others.append(source)
    if len(others) >= MAX_SOURCES:
        raise RefusedError(f"A plate's loads can come from at most {MAX_SOURCES} files. Replace those in the wizard.")
    return [*others, new]


def uplift_counts(loads: PlateLoads) -> Counter[str]:
    """For each case, the number of supports that it lifts."""
    return Counter(name for support in loads.by_support for name in loads.uplift(support))


def _read(content: bytes, column_map: ColumnMap | None = None) -> Reactions:
    try:
        return read_reactions(content, column_map)
    except UnknownColumnsError as error:
        raise NeedsColumnsError(str(error), field="file") from None
    except UnreadableFileError as error:
        raise RefusedError(str(error), field="file") from None
