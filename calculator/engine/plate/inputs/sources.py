"""What a sheet says of the files that its load cases were read from. It claims none for a load edited since."""

from calculator.engine.core.display import listed
from calculator.engine.core.parsing import quoted
from calculator.engine.core.warnings import MAX_NAMES_SHOWN
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.values import Load, LoadSource


def describe_load_source(source: LoadSource) -> str:
    """Such as ``“frame.txt”: SPACE GASS reactions in kN and kNm, with Y up``."""
    values = "forces on the support" if source.acting_on == "support" else "reactions"
    origin = f"{source.program} {values}" if source.program else f"{values} from an unnamed program,"
    units = f"{source.force_unit} and {source.moment_unit}"
    turned = f", for a plate {source.turned}" if source.turned else ""
    return f"“{source.file}”: {origin} in {units}, with {vertical_in_words(source.up)}{turned}"


def vertical_in_words(up: str) -> str:
    return f"{up[1:].upper()} down" if up.startswith("-") else f"{up.upper()} up"


def loads_from(source: LoadSource, case: PlateCase) -> list[Load]:
    """Those of the case's load cases that are still as they were read."""
    fingerprints = set(source.fingerprints)
    return [load for load in case.given_loads if load.fingerprint in fingerprints]


def typed_loads(case: PlateCase) -> list[Load]:
    """Those that were typed by hand, or edited after they were read."""
    fingerprints = {fingerprint for source in case.load_sources or () for fingerprint in source.fingerprints}
    return [load for load in case.given_loads if load.fingerprint not in fingerprints]


def load_sources_in_words(case: PlateCase) -> str:
    """The text of the sheet's input row."""
    sentences = []
    total = len(case.given_loads)
    for source in case.load_sources or ():
        count = len(loads_from(source, case))
        if count == 0:
            sentences.append(f"Not as read from “{source.file}”: its load cases have all been edited or replaced.")
        elif count == total:
            sentences.append(f"{describe_load_source(source)}.")
        else:
            sentences.append(f"{count:,} of {total:,} load cases from {describe_load_source(source)}.")
    typed = typed_loads(case)
    if 0 < len(typed) < total:
        names = [quoted(load.name) for load in typed[:MAX_NAMES_SHOWN]]
        if len(typed) > MAX_NAMES_SHOWN:
            names.append(f"{len(typed) - MAX_NAMES_SHOWN:,} more")
        sentences.append(f"Typed or edited by hand: {listed(names, 'and')}.")
    return " ".join(sentences)


def cautions(case: PlateCase) -> list[str]:
    """The reader's warnings, for as long as any load that they are about is in the case."""
    found = []
    sources = case.load_sources or ()
    for source in sources:
        kept = len(loads_from(source, case))
        read = len(source.fingerprints)
        if kept == 0:
            continue
        if kept < read:
            verb = "has" if read - kept == 1 else "have"
            found.append(
                f"{read - kept:,} of the {read:,} load cases read from “{source.file}” {verb} since been edited or "
                "removed."
            )
        prefix = f"“{source.file}”: " if len(sources) > 1 else ""
        found += [prefix + warning for warning in source.warnings]
    return list(dict.fromkeys(found))
