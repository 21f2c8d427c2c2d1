"""Each field of a case, declared once. Forms, schedules, the API and the sheet all draw on it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from calculator.engine.core import parsing
from calculator.engine.core.display import exact

MAX_LENGTH = 100_000.0
"""mm. With the other ceilings it keeps the arithmetic finite, and catches a value typed in the wrong unit."""
MAX_FORCE = 1_000_000.0
"""kN, and kNm for a moment."""


@dataclass(frozen=True, slots=True)
class Field:
    name: str
    label: str
    help: str
    kind: str = "number"
    """number, whole, flag, choice or text."""
    unit: str = ""
    symbol: str = ""
    bounds: tuple[float, float] | None = None
    """What any product could accept. A product's own limits are judged by its scope."""
    choices: Mapping[str, str] = field(default_factory=dict)
    parser: Callable[[object], Any] | None = None
    if_empty: str = ""
    """What leaving it out means, where no value takes its place."""
    heading: str = ""
    """Over a schedule's column, where the label alone could be another field's."""

    def parse(self, raw: object) -> Any:
        return self.parser(raw) if self.parser else parsing.read_number(raw, self.unit)

    def show(self, value: Any) -> str:
        if value is None:
            return self.if_empty
        if isinstance(value, bool):
            return "Yes" if value else "No"
        if isinstance(value, str):
            return self.choices.get(value, value)
        if isinstance(value, tuple):
            # A point, or several.
            points = value if isinstance(value[0], tuple) else (value,)
            return ", ".join(f"({exact(x)}, {exact(y)})" for x, y in points) + " mm"
        return self.with_unit(value)

    def without_choice(self, key: str) -> "Field":
        def parse(raw: object) -> Any:
            if (value := self.parse(raw)) == key:
                raise parsing.UnreadableError(f"cannot be {self.choices[key].lower()} here.")
            return value

        return replace(
            self, choices={other: text for other, text in self.choices.items() if other != key}, parser=parse
        )

    def with_unit(self, value: float) -> str:
        space = "" if self.unit in ("", "°") else " "
        return f"{exact(value)}{space}{self.unit}"


def length_field(name: str, label: str, symbol: str, help: str, if_empty: str = "") -> Field:
    return Field(name, label, help, unit="mm", symbol=symbol, bounds=(0, MAX_LENGTH), if_empty=if_empty)


def choice_field(
    name: str, label: str, help: str, choices: Mapping[str, str], spellings: Mapping[str, tuple[str, ...]]
) -> Field:
    """A field of a few choices. Each may also be written as its label, or as one of its folded spellings."""
    known = {key: (parsing.folded(text), *spellings.get(key, ())) for key, text in choices.items()}
    return Field(
        name, label, help, kind="choice", choices=choices, parser=partial(parsing.read_choice, spellings=known)
    )


def _grades(*names: str) -> tuple[str, ...]:
    return tuple(prefix + name for name in names for prefix in ("", "gr", "gr.", "grade", "class"))


STEELS = {
    "4.6": "Grade 4.6",
    "5.8": "Grade 5.8",
    "8.8": "Grade 8.8",
    "316": "A4/316 stainless",
    "hcr": "HCR stainless",
    "500": "Grade 500 bar",
    "300": "Grade 300 bar",
}
_STEEL_SPELLINGS = {
    "4.6": _grades("4.6"),
    "5.8": _grades("5.8"),
    "8.8": _grades("8.8"),
    "316": _grades("316", "a4", "a4316", "a4316ss", "316ss", "ss316", "316stainless", "aisi316", "316a4", "a470"),
    "hcr": _grades("hcr", "1.4529", "1.4565"),
    "500": _grades("500", "500n", "500e", "d500n", "d500e", "d500"),
    "300": _grades("300", "300e", "d300e", "d300"),
}
_GALVANISED = (
    *("hdg", "h.d.g", "h.d.g.", "gal"),
    *(
        dip + word
        for dip in ("", "hd", "hotdip", "hotdipped")
        for word in ("galvanised", "galvanized", "galv", "galv.")
    ),
)
CARBON_STEELS = ("4.6", "5.8", "8.8")
NO_CATEGORY = "none"
BY_SHEET, BY_STANDARD, BY_LOWER = "sheet", "standard", "lower"
BY_DEVELOPMENT = "development"

_FIELDS = (
    Field("mark", "Mark", "Your label for this fixing, as on the drawings.", kind="text", parser=parsing.read_text),
    Field("product", "Product", "The adhesive, and what is set in it.", kind="text", parser=parsing.read_text),
    Field("size", "Size", "M16 for a stud, N16 for a bar.", kind="text", parser=parsing.read_size),
    choice_field("steel", "Steel", "The grade of the stud or bar.", STEELS, _STEEL_SPELLINGS),
    choice_field(
        "finish",
        "Finish",
        "For carbon steel studs.",
        {"zinc": "Zinc plated", "galvanised": "Galvanised"},
        {"zinc": ("zn", "zp"), "galvanised": _GALVANISED},
    ),
    length_field("depth", "Effective depth", "h", "Embedment below the concrete surface, and the depth to drill."),
    length_field("fixture_thickness", "Fixture thickness", "t", "Total thickness fastened. It sets the stud's length."),
    Field(
        "concrete_strength",
        "Concrete strength",
        "Characteristic cylinder strength.",
        unit="MPa",
        symbol="f_c",
        bounds=(0, 200),
    ),
    Field(
        "cracked",
        "Cracked concrete",
        "Take it as cracked unless analysis shows that it stays uncracked in service.",
        kind="flag",
        parser=partial(parsing.read_flag, yes=("cracked",), no=("uncracked", "noncracked", "notcracked")),
    ),
    length_field(
        "member_thickness", "Member thickness", "b", "Thickness of the concrete, in the direction of drilling."
    ),
    choice_field(
        "hole",
        "Hole condition",
        "When the adhesive goes in. A flooded hole holds standing water.",
        {"dry": "Dry", "wet": "Wet", "flooded": "Flooded"},
        {"wet": ("damp",), "flooded": ("waterfilled",)},
    ),
    Field(
        "max_temperature",
        "Highest service temperature",
        "Of the concrete at the anchor.",
        unit="°C",
        bounds=(-40, 1000),
        if_empty="The product's lowest range",
    ),
    Field(
        "sustained",
        "Sustained tension",
        "The tension is long-term, as from dead load.",
        kind="flag",
        parser=parsing.read_flag,
    ),
    choice_field(
        "seismic_category",
        "Seismic category",
        "For earthquake loads. C2 is often required in New Zealand. Left out, it is C1 for a product with a seismic "
        "data sheet, and otherwise none.",
        {NO_CATEGORY: "None", "C1": "C1", "C2": "C2"},
        {NO_CATEGORY: ("no", "static"), "C1": ("categoryc1",), "C2": ("categoryc2",)},
    ),
    Field(
        "filled_holes",
        "Filled holes",
        "The gap between each anchor and the fixture is filled. An open gap halves the shear held in an earthquake.",
        kind="flag",
        parser=partial(parsing.read_flag, yes=("filled",), no=("open", "unfilled", "notfilled")),
    ),
    Field(
        "anchors",
        "Anchors in the row",
        "Equal anchors in one straight line.",
        kind="whole",
        symbol="n",
        bounds=(1, 10_000),
        parser=parsing.read_whole_number,
    ),
    length_field("spacing", "Spacing", "a", "Centre to centre, along the row.", if_empty="None"),
    length_field("edge", "Edge distance", "e", "To the free edge that the row runs along.", if_empty="No edge near"),
    length_field(
        "side_edge",
        "Side edge distance",
        "s",
        "From the end anchor to a second edge, at a corner.",
        if_empty="No corner",
    ),
    Field(
        "tension", "Tension per anchor", "Factored design action.", unit="kN", symbol="N_star", bounds=(0, MAX_FORCE)
    ),
    Field("shear", "Shear per anchor", "Factored design action.", unit="kN", symbol="V_star", bounds=(0, MAX_FORCE)),
    Field(
        "shear_angle",
        "Shear direction",
        "0° points at the edge, 90° runs along it towards the side edge, 180° points away.",
        unit="°",
        symbol="alpha",
        bounds=(0, 180),
    ),
    choice_field(
        "method",
        "Method",
        "The data sheet's tables, EN 1992-4 (AS 5216) as for a base plate, or the lower of the two in each mode. "
        "Development length is for a starter bar that laps with cast-in bars. "
        "Left out, it is the standard for a firm's own product, and otherwise the data sheet.",
        {
            BY_SHEET: "Data sheet",
            BY_STANDARD: "Standard",
            BY_LOWER: "Lower of the two",
            BY_DEVELOPMENT: "Development length",
        },
        {
            BY_STANDARD: ("en19924", "as5216"),
            BY_LOWER: ("lesser", "lowerofboth"),
            BY_DEVELOPMENT: ("starterbar", "starterbars"),
        },
    ),
    Field(
        "bond_strength",
        "Bond strength",
        "From the adhesive's assessment for post-installed reinforcement, not from its data as an anchor.",
        unit="MPa",
        symbol="f_bd",
        bounds=(0, 200),
    ),
    Field(
        "dense_reinforcement",
        "Dense reinforcement",
        "Bars are closer than 150 mm, or 100 mm for bars up to 10 mm.",
        kind="flag",
        parser=parsing.read_flag,
    ),
)
FIELDS: Mapping[str, Field] = {declared.name: declared for declared in _FIELDS}
"""Those of a row, in the order of its sheet."""
ROW_ONLY = (
    "anchors",
    "spacing",
    "edge",
    "side_edge",
    "tension",
    "shear",
    "shear_angle",
    "fixture_thickness",
    "method",
    "bond_strength",
)
SHARED_FIELDS: Mapping[str, Field] = {
    name: declared for name, declared in FIELDS.items() if name not in (*ROW_ONLY, "dense_reinforcement")
}
"""Those of every kind."""
