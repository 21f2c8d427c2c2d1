"""What floor-mounted plant is asked, and the shape of its JSON."""

from collections.abc import Mapping
from functools import partial

from calculator.engine.core import parsing
from calculator.engine.core.case import Problem
from calculator.engine.core.display import exact, listed
from calculator.engine.core.fields import Field, choice_field, length_field
from calculator.engine.core.lines import Json
from calculator.engine.core.parsing import UnreadableError, quoted
from calculator.engine.core.schema import field_schema, object_schema
from calculator.engine.plate.inputs.fields import COORDINATES
from calculator.engine.situations.plant.feet import MAX_FEET, read_feet, read_point
from calculator.engine.situations.situation import (
    LEAST_LENGTH,
    Preset,
    Presets,
    Values,
    declare,
    fault,
    in_metres,
    load_field,
    long_length,
)

NZS_4219, NZS_1170, AS_1170 = "NZS 4219", "NZS 1170.5", "AS 1170.4"
CODE_KEYS: Mapping[str, tuple[str, ...]] = {
    NZS_4219: ("Z", "above_ground", "R_c"),
    NZS_1170: ("Z", "R", "soil", "level", "building_height", "R_p"),
    AS_1170: ("kpZ", "soil", "level", "building_height", "I_c", "a_c"),
}
"""What each standard asks, in the object that may stand for ``horizontal``."""
_FACTORS = ("R_c", "R", "R_p", "I_c", "a_c")
"""Each is 1 if left out."""
_OF_ANY_CODE = tuple(dict.fromkeys(key for keys in CODE_KEYS.values() for key in keys))
_LEAST_FACTOR = 0.01


def _factor(name: str, label: str, help: str) -> Field:
    return Field(name, label, help, symbol=name, bounds=(_LEAST_FACTOR, 100), if_empty="1")


FIELDS = declare(
    "plant",
    load_field("weight", "Operating weight", "W", "kN", "Of the whole unit, with its contents. 100 kg is 0.98 kN."),
    long_length("height", "Height of the mass", "H", "From the floor to the centre of mass."),
    Field(
        "feet",
        "Feet",
        "One foot a line, as x, y in mm from any point. Three or more, not in one line.",
        kind="text",
        parser=read_feet,
    ),
    Field(
        "centre",
        "Centre of mass",
        "As x, y in mm, from the same point as the feet.",
        kind="text",
        parser=read_point,
        if_empty="The centroid of the feet",
    ),
    Field(
        "prying",
        "Prying factor",
        "1 where the anchor passes through a stiff foot, or the foot is a plate with a section. 2 or more for a cleat.",
        symbol="k_pry",
        bounds=(1, 100),
    ),
    choice_field(
        "code",
        "Earthquake standard",
        "Gives the horizontal coefficient. Leave it empty to give your own.",
        {code: code for code in CODE_KEYS},
        {},
    ),
    Field("horizontal", "Horizontal coefficient", "In g, where no standard gives it.", symbol="C_h", bounds=(0, 100)),
    Field("Z", "Zone factor", "The site's hazard factor.", symbol="Z", bounds=(0.13, 10)),
    Field("kpZ", "Hazard", "The probability factor times the hazard design factor.", symbol="kpZ", bounds=(0, 10)),
    Field(
        "above_ground",
        "Above ground",
        "It stands on a floor above the ground floor.",
        kind="flag",
        parser=partial(parsing.read_flag, yes=("above",), no=("ground",)),
    ),
    choice_field(
        "soil",
        "Site class",
        "The subsoil, from A, strong rock, to E, very soft soil.",
        {letter: letter for letter in "ABCDE"},
        {letter: (f"{letter.lower()}e",) for letter in "ABCDE"},
    ),
    length_field("level", "Level of the fixing", "h_x", "Above the base of the building."),
    long_length("building_height", "Building height", "h_n", "From its base to its uppermost mass.", least=2000),
    _factor("R", "Return period factor", "Of the building."),
    _factor("R_c", "Component risk factor", "By the component's category and the building's importance."),
    _factor("R_p", "Part risk factor", "By the part's category."),
    _factor("I_c", "Component importance factor", "1.5 where the component is critical to life."),
    _factor("a_c", "Component amplification factor", "2.5 for a flexible mounting."),
    Field("vertical", "Vertical coefficient", "In g.", symbol="C_v", bounds=(0, 100), if_empty="None"),
)


def _zones(code: str, key: str, zones: Mapping[str, float]) -> Presets:
    choices = {town.lower(): Preset(f"{town}, {exact(value)}", {key: value}) for town, value in zones.items()}
    return Presets("Town", f"After {code}. Confirm the figure against the standard.", choices)


ZONES = _zones(
    NZS_1170,
    "Z",
    {"Auckland": 0.13, "Hamilton": 0.16, "Tauranga": 0.2, "Napier": 0.38, "Wellington": 0.4, "Nelson": 0.27}
    | {"Christchurch": 0.3, "Queenstown": 0.32, "Dunedin": 0.13},
)
HAZARDS = _zones(
    f"{AS_1170}, at a probability factor of 1",
    "kpZ",
    {"Adelaide": 0.1, "Brisbane": 0.08, "Canberra": 0.08, "Darwin": 0.09, "Hobart": 0.08, "Melbourne": 0.08}
    | {"Newcastle": 0.11, "Perth": 0.09, "Sydney": 0.08},
)


def faults(values: Values) -> list[Problem]:
    code = values.get("code")
    asked = CODE_KEYS.get(code or "", ("horizontal",))
    found = []
    for key in ("horizontal", *_OF_ANY_CODE):
        if key in values and key not in asked:
            cause = f"is not used by {code}. Leave it out." if code else "needs an earthquake standard."
            found.append(fault(FIELDS[key], cause))
        elif key in asked and key not in values and key not in _FACTORS:
            cause = f"is required by {code}." if code else "is required, or else an earthquake standard."
            found.append(fault(FIELDS[key], cause, missing=True))
    level, building_height = values.get("level"), values.get("building_height")
    found += in_metres(FIELDS["level"], level, LEAST_LENGTH)
    if level and building_height and level > building_height:
        cause = f"{exact(level)} mm is above the building's height of {exact(building_height)} mm."
        found.append(fault(FIELDS["level"], cause))
    return found


def defaults(values: Values) -> Values:
    asked = CODE_KEYS.get(values.get("code", ""), ())
    return {"vertical": 0.0, **{key: 1.0 for key in _FACTORS if key in asked}}


def nested(values: Values) -> Json:
    """A number that is given beside a standard's keys goes in with them, where it refuses the case."""
    of_code = {key: values[key] for key in ("code", *_OF_ANY_CODE) if key in values}
    if not of_code:
        return dict(values)
    if "horizontal" in values:
        of_code["horizontal"] = values["horizontal"]
    return {key: value for key, value in values.items() if key not in of_code} | {"horizontal": of_code}


def unnested(given: Mapping[str, object]) -> Mapping[str, object]:
    for key in ("code", *_OF_ANY_CODE):
        if key in given:
            raise UnreadableError(f"{quoted(key)} belongs in the object “horizontal”.")
    of_code = given.get("horizontal")
    if not isinstance(of_code, Mapping):
        return given
    for key in of_code:
        if key not in ("code", "horizontal", *_OF_ANY_CODE):
            raise UnreadableError(f"“horizontal” has {quoted(key)}, which is none of code, {listed(_OF_ANY_CODE)}.")
    return {key: value for key, value in given.items() if key != "horizontal"} | dict(of_code)


def schema(by_key: Json) -> Json:
    point: Json = {"type": "array", "items": field_schema(COORDINATES["x"]) | {"description": "In mm."}}
    point |= {"minItems": 2, "maxItems": 2}
    by_code = [
        object_schema(
            {"code": {"type": "string", "enum": [code]}, **{key: by_key[key] for key in keys}},
            required=("code", *(key for key in keys if key not in _FACTORS)),
        )
        for code, keys in CODE_KEYS.items()
    ]
    return {key: each for key, each in by_key.items() if key not in ("code", *_OF_ANY_CODE)} | {
        "feet": {"type": "array", "items": point, "minItems": 3, "maxItems": MAX_FEET, "description": "Each [x, y]."},
        "centre": point | {"description": "Of the mass, [x, y]. Left out: the centroid of the feet."},
        "horizontal": {"anyOf": [by_key["horizontal"], *by_code]},
    }
