"""The options that say how a file of reactions is read."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from django.core.management.base import CommandParser

from calculator.engine import UNFACTORED_OPTIONS, PlateCase, UnreadableError, quoted
from calculator.exchange.services.file_checks import fails_at_every_support
from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_axes import (
    FACES,
    ON_STRUCTURE,
    ON_SUPPORT,
    UP_AXES,
    Setting,
    Turn,
    by_support,
    read_angle,
)
from calculator.files.reaction_columns import UnknownColumnsError, typed_map
from calculator.files.reaction_files import reaction_grids, read_reactions
from calculator.files.reaction_rows import is_mostly_along_z
from calculator.files.reaction_units import MissingUnitsError
from calculator.files.reactions import MissingAxisError, MissingSignError, PlateLoads, Reactions
from catalogue.sheet import Catalogue

FOR_REACTIONS = ("support", "case", "action", "up", "force_unit", "moment_unit", "acting_on", "map", "turn", "face")


def add_reactions_options(parser: CommandParser) -> None:
    add = parser.add_argument_group("one plate under each support's reactions").add_argument
    add("--reactions", metavar="FILE", help="An analysis program's support reactions, or any table of them.")
    add("--support", metavar="ID", action="append", help="Only this support. Can be repeated.")
    add("--case", metavar="NAME", action="append", help="Only this load case. Can be repeated.")
    add(
        "--action",
        metavar="NAME=G",
        action="append",
        help="Combine the cases, which are unfactored. Give each its action: G, Q, W or E.",
    )
    add(
        "--up",
        type=str.lower,
        choices=UP_AXES,
        help="The model's vertical axis, if the file does not show it. Write --up=-z if Z points down.",
    )
    add("--force-unit", metavar="UNIT", help="Such as kN, for a file that does not state it.")
    add("--moment-unit", metavar="UNIT", help="Such as kNm, for a file that does not state it.")
    add(
        "--acting-on",
        type=str.lower,
        choices=(ON_STRUCTURE, ON_SUPPORT),
        help="The sign: reactions act on the structure, and their opposites on the support.",
    )
    add(
        "--map",
        metavar="FZ=COLUMN",
        action="append",
        help="The heading or letter of the column for support, case or FX to MZ; 0 for none. Can be repeated.",
    )
    add(
        "--turn",
        metavar="IDS=DEGREES",
        action="append",
        help="These supports' plates are turned in plan, anticlockwise. Without IDS=, all are. Can be repeated.",
    )
    add(
        "--face",
        metavar="IDS=AXIS",
        action="append",
        help="These supports are on a wall that faces +x, -x, +y, -y, +z or -z, or on a soffit. Can be repeated.",
    )


def given_reactions(content: bytes, options: dict[str, Any]) -> Reactions:
    try:
        return read_reactions(content, typed_map(reaction_grids(content), options["map"]) if options["map"] else None)
    except UnknownColumnsError as error:
        raise UnreadableFileError(
            f"{error} Say what the columns hold, as in --map support=Footing --map FZ=D --map MZ=0."
        ) from None


def plate_loads(plate: PlateCase, reactions: Reactions, options: dict[str, Any], catalogue: Catalogue) -> PlateLoads:
    read = partial(
        reactions.loads,
        force_unit=options["force_unit"] or "",
        moment_unit=options["moment_unit"] or "",
        supports=options["support"],
        cases=options["case"],
        actions=dict(map(_case_and_action, options["action"])) if options["action"] else None,
        acting_on=options["acting_on"],
        turns=_turns(reactions, options),
    )
    try:
        return read(up=options["up"])
    except MissingUnitsError as error:
        axis = "" if options["up"] or reactions.vertical.axis else ", and the vertical axis with --up"
        raise UnreadableFileError(f"{error} Give the units with --force-unit and --moment-unit{axis}.") from None
    except MissingSignError as error:
        raise UnreadableFileError(f"{error} Say which with --acting-on structure or --acting-on support.") from None
    except MissingAxisError as error:
        # No pass may rest on a guess. But where reactions point to Z, a failure is worth more than a question.
        is_plain = reactions.sense.acting_on == ON_STRUCTURE and not (options["face"] or options["acting_on"])
        if is_plain and is_mostly_along_z(reactions.rows):
            loads = read(up="z")
            if fails_at_every_support(plate, loads, catalogue):
                guess = "Its forces are mostly along Z, so Z is taken as up. Say which with --up."
                loads.general.insert(0, f"{error} {guess}")
                return loads
        raise UnreadableFileError(f"{error} Say which with --up y or --up z, or --up=-z if Z points down.") from None


def _case_and_action(text: str) -> tuple[str, str]:
    name, _, action = text.rpartition("=")
    if not name or action.upper() not in UNFACTORED_OPTIONS["action"].choices:
        raise UnreadableFileError(f"--action takes a case's name, then = and G, Q, W or E, not {quoted(text)}.")
    return name, action.upper()


def _turns(reactions: Reactions, options: dict[str, Any]) -> dict[str, Turn]:
    supports = reactions.supports
    angles = by_support(_rules("--turn", options["turn"], read_angle), supports)
    faces = by_support(_rules("--face", options["face"], _face), supports)
    return {name: Turn(faces.get(name, ""), angles.get(name, 0.0)) for name in angles | faces}


def _rules(flag: str, texts: Iterable[str] | None, read: Callable[[str], Setting]) -> list[tuple[str, Setting]]:
    parts = (text.rpartition("=") for text in texts or ())
    try:
        return [(supports, read(value)) for supports, _, value in parts]
    except UnreadableError as cause:
        raise UnreadableFileError(f"{flag} {cause}") from None


def _face(text: str) -> str:
    """An axis needs its sign, as the wrong side of a wall turns tension into compression."""
    face = text.strip().lower().replace("−", "-")
    if face == "floor":
        return ""
    if not face or face not in FACES:
        raise UnreadableError(f"must be floor or one of {', '.join(filter(None, FACES))}, not {quoted(text)}.")
    return face
