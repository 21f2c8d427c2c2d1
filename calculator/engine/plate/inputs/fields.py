"""A plate's own inputs, each declared once, and the limits on their number."""

from collections.abc import Mapping
from functools import partial

from calculator.engine.core import parsing
from calculator.engine.core.fields import FIELDS, MAX_FORCE, MAX_LENGTH, Field, choice_field, length_field

MAX_ANCHORS = 16
MAX_LOADS = 1000
MAX_SOURCES = 20

UNFACTORED = "unfactored_loads"
PSI_KEYS = ("psi_l", "psi_c", "psi_e")
PLATE_KEYS = (
    "plate",
    "positions",
    "column",
    "edges",
    "standoff",
    "dense_reinforcement",
    "loads",
    UNFACTORED,
    *PSI_KEYS,
)
"""In the order of its JSON. Any but ``dense_reinforcement``, which a row may have too, makes a case a plate."""
SIDES = ("left", "right", "bottom", "top")
DEFAULT_YIELD = 250.0
"""MPa."""
DEFAULT_WELD_CATEGORY = "GP"
SHAPES = {
    "box": "Box or flat (SHS, RHS, flat bar)",
    "round": "Round (CHS)",
    "i": "I-section, web along y",
    "h": "I-section, web along x",
}


def _lines(raw: object) -> object:
    """The case reads these line by line, as they may be far longer than other text."""
    return raw


def _share(raw: object) -> float:
    """A number, a percentage, or yes or no for all or none."""
    if isinstance(raw, str) and raw.strip().endswith("%"):
        return parsing.read_number(raw.strip()[:-1]) / 100
    try:
        return float(parsing.read_flag(raw))
    except parsing.UnreadableError:
        return parsing.read_number(raw)


def _edge(side: str, towards: str) -> Field:
    help = f"From the plate's centre to a free edge of the concrete, towards {towards}."
    return length_field(f"edge_{side}", f"{side.capitalize()} edge", "", help, if_empty="No edge near")


def _centre(axis: str) -> Field:
    help = f"From the plate's centre to the section's, along {axis}."
    bounds = (-MAX_LENGTH, MAX_LENGTH)
    return Field(f"column_{axis}", f"Section's centre, {axis}", help, unit="mm", bounds=bounds, if_empty="0 mm")


def _psi(name: str, label: str, symbol: str, use: str) -> Field:
    return Field(name, label, f"{use} From AS/NZS 1170.0, Table 4.1.", symbol=symbol, bounds=(0, 1))


_FIELDS = (
    length_field("plate_width", "Plate width", "", "Along x."),
    length_field("plate_length", "Plate length", "", "Along y."),
    length_field("plate_thickness", "Plate thickness", "t_p", "Of the steel, without any grout."),
    Field(
        "plate_yield",
        "Plate yield stress",
        "From 250 to 450 MPa. It is used where the section is given.",
        unit="MPa",
        symbol="f_y",
        bounds=(DEFAULT_YIELD, 450),
        if_empty="250 MPa",
    ),
    choice_field(
        "column_shape",
        "Section",
        "What is welded to the plate. Enter an angle as its upstanding leg, a thin box. "
        "With no section the plate is taken as rigid, and is not checked.",
        SHAPES,
        {"box": ("shs", "rhs", "flat"), "round": ("chs",)},
    ),
    length_field("column_width", "Section width", "", "Overall, along x. For a round section, its diameter."),
    length_field("column_length", "Section length", "", "Overall, along y. A round section has none."),
    _centre("x"),
    _centre("y"),
    length_field("column_weld", "Fillet weld", "t_w", "The leg of a fillet all round.", if_empty="Not checked"),
    choice_field(
        "column_weld_category",
        "Weld category",
        "To AS/NZS 1554.1. Left out, it is GP.",
        {"GP": "GP, general purpose", "SP": "SP, structural purpose"},
        {"GP": ("gp",), "SP": ("sp",)},
    ),
    Field(
        "positions",
        "Anchor positions",
        f"One anchor a line, as x, y in mm from the plate's centre. Up to {MAX_ANCHORS} anchors.",
        kind="text",
        parser=_lines,
    ),
    _edge("left", "−x"),
    _edge("right", "+x"),
    _edge("bottom", "−y"),
    _edge("top", "+y"),
    choice_field(
        "standoff_type",
        "Stand-off",
        "What lies between the plate and the concrete. Leave it empty for a plate on the concrete.",
        {"grout": "Grout", "gap": "Gap, plate held between nuts"},
        {"grout": ("grouted",), "gap": ("nuts",)},
    ),
    length_field(
        "standoff_height", "Stand-off height", "t_s", "From the concrete to the plate's underside.", if_empty="None"
    ),
    FIELDS["dense_reinforcement"],
    Field(
        "loads",
        "Load cases",
        "One a line: name, N, Vx, Vy, Mx, My, T, factored, in kN and kNm, acting on the plate. N above 0 pulls out. "
        "A line may end with “earthquake” or “static”, and with the share that lasts, as “sustained 0.6”. "
        "Type them or paste them from a spreadsheet. A header row may give other columns, order or units.",
        kind="text",
        parser=_lines,
    ),
    Field(
        UNFACTORED,
        "Unfactored loads",
        "One a line: name, action, N, Vx, Vy, Mx, My, T, in kN and kNm. The action is G, Q, W or E. "
        "They are checked in the combinations of AS/NZS 1170.0, beside any factored load cases.",
        kind="text",
        parser=_lines,
    ),
    _psi("psi_l", "Long-term factor", "psi_l", "The share of Q that lasts: often 0.4 for a floor, 0.6 for storage."),
    _psi("psi_c", "Combination factor", "psi_c", "On Q with wind: often 0.4 for a floor, 0.6 for storage."),
    _psi(
        "psi_e",
        "Earthquake factor",
        "psi_E",
        "On Q with earthquake: often 0.3 for a floor, 0.6 for storage.",
    ),
    Field(
        "load_sources",
        "Source of the loads",
        "The files of reactions that the load cases were read from. The program writes it, and it changes no result.",
        kind="text",
        parser=_lines,
    ),
)
PLATE_FIELDS: Mapping[str, Field] = {declared.name: declared for declared in _FIELDS}

MEMBERS: Mapping[str, Mapping[str, str]] = {
    "plate": {key: f"plate_{key}" for key in ("width", "length", "thickness", "yield")},
    "column": {key: f"column_{key}" for key in ("shape", "width", "length", "x", "y", "weld", "weld_category")},
    "edges": {side: f"edge_{side}" for side in SIDES},
    "standoff": {key: f"standoff_{key}" for key in ("type", "height")},
}
"""For each object of a case, the flat field that holds each of its keys."""
REQUIRED_MEMBERS: Mapping[str, tuple[str, ...]] = {
    "plate": ("width", "length", "thickness"),
    "column": ("shape", "width"),
    "edges": (),
    "standoff": ("type", "height"),
}
"""A section that is not round needs its length too."""

COORDINATES: Mapping[str, Field] = {
    axis: Field(axis, axis, "From the plate's centre.", unit="mm", bounds=(-MAX_LENGTH, MAX_LENGTH)) for axis in "xy"
}
COMPONENTS: Mapping[str, Field] = {
    name: Field(name, name, help, unit=unit, symbol=symbol, bounds=(-MAX_FORCE, MAX_FORCE))
    for name, symbol, unit, help in (
        ("N", "N", "kN", "Above 0 pulls the plate off the concrete."),
        ("Vx", "V_x", "kN", "Above 0 pushes to the right."),
        ("Vy", "V_y", "kN", "Above 0 pushes to the top."),
        ("Mx", "M_x", "kNm", "Above 0 lifts the top (+y) side."),
        ("My", "M_y", "kNm", "Above 0 lifts the left (−x) side."),
        ("T", "T", "kNm", "Above 0 turns +x towards +y."),
    )
}
LOAD_OPTIONS: Mapping[str, Field] = {
    "seismic": Field(
        "seismic",
        "Earthquake",
        "It is an earthquake case. Left out, it is one if the seismic category is C1 or C2.",
        kind="flag",
        parser=partial(parsing.read_flag, yes=("earthquake", "seismic", "eq"), no=("static",)),
    ),
    "sustained": Field(
        "sustained",
        "Sustained share",
        "The share of its tension that lasts, from 0 to 1; true is 1. Left out, it follows the case's sustained.",
        symbol="alpha_sus",
        bounds=(0, 1),
        parser=_share,
    ),
}
"""What a load case may say of itself, besides its components."""
UNFACTORED_OPTIONS: Mapping[str, Field] = {
    "action": choice_field(
        "action",
        "Action",
        "Every G is added up. Each Q may act or not. Each W and each E acts alone, at its ultimate value, and E in "
        "both senses.",
        {"G": "G, permanent", "Q": "Q, imposed", "W": "W, wind", "E": "E, earthquake"},
        {
            "G": ("g", "permanent", "dead"),
            "Q": ("q", "imposed", "live"),
            "W": ("w", "wu", "wind"),
            "E": ("e", "eu", "earthquake"),
        },
    ),
    "support": Field(
        "support",
        "Support",
        "For one plate at many supports: only the loads of one support are combined with each other.",
        kind="text",
        parser=parsing.read_text,
    ),
}
"""What an unfactored load says of itself."""
