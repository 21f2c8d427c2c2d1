"""Case + catalogue → result with its working. Pure Python: nothing here imports Django.

This module is the only way in. The rest of the program imports from it, and from nothing below it.
"""

from calculator.engine.anchor.categories import categories_with_data
from calculator.engine.anchor.description import product_limits
from calculator.engine.anchor.inputs import unused_inputs
from calculator.engine.anchor.methods import method_in_force, methods_allowed
from calculator.engine.anchor.parts import cartridges_needed
from calculator.engine.anchor.proof import (
    DEFAULT_REGIME,
    HOLD,
    MAX_LOSS,
    REGIMES,
    ProofBasis,
    ProofLoad,
    Regime,
    least_ceiling,
    proof_basis,
    proof_ceiling,
    proof_load,
    sample_size,
    weaker_anchors,
)
from calculator.engine.anchor.specification import steel_element
from calculator.engine.core.case import Case, Problem, read_fields, storable, within_bounds
from calculator.engine.core.category import category_in_force, default_category
from calculator.engine.core.checking import (
    anchors_in,
    check,
    read_case,
    read_report,
    report,
    shown_verdict,
    summary,
    to_flat,
)
from calculator.engine.core.decimals import Decimals
from calculator.engine.core.display import counted, exact, figures, kilonewtons, listed, plural, ratio, shortened
from calculator.engine.core.fields import (
    BY_DEVELOPMENT,
    CARBON_STEELS,
    FIELDS,
    MAX_LENGTH,
    NO_CATEGORY,
    SHARED_FIELDS,
    STEELS,
    Field,
    choice_field,
    length_field,
)
from calculator.engine.core.flat import as_text, is_blank
from calculator.engine.core.formula import cos, formula, sin
from calculator.engine.core.kind import (
    ANCHOR_GROUP,
    KINDS,
    Group,
    Kind,
    all_fields,
    default_kind,
    kind_of,
    kind_of_fields,
    register_kind,
)
from calculator.engine.core.lines import Json
from calculator.engine.core.mode import LAST_STEP, Mode
from calculator.engine.core.moves import Change, Moves, Series
from calculator.engine.core.on_site import FACING, Differences, SiteLayout, edge_distances
from calculator.engine.core.parsing import (
    MAX_TEXT_LENGTH,
    UNITS,
    UnreadableError,
    folded,
    quoted,
    read_number,
    read_text,
    read_whole_number,
    unit_factor,
)
from calculator.engine.core.products import find_product, find_size, products_for
from calculator.engine.core.report import (
    NO_LOAD,
    REPORT_VERSION,
    Checkpoint,
    Limit,
    ModeCheck,
    Notes,
    Report,
    ReportedStep,
    note_sentences,
)
from calculator.engine.core.result import FAIL, PASS, REFUSED, Result
from calculator.engine.core.schema import case_properties, field_schemas, object_schema
from calculator.engine.core.warnings import ResultWarning, earthquake_warnings, suggests_earthquake
from calculator.engine.core.working import Working
from calculator.engine.families import FAMILIES, asks_for_reinforcement, family_for, family_of, family_that_checked
from calculator.engine.families.common.case import RowCase
from calculator.engine.families.common.family import Family
from calculator.engine.families.common.result import ROW_MODES, Capacities, RowResult
from calculator.engine.plate import PLATE
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.combinations import factors_needed
from calculator.engine.plate.inputs.fields import (
    COMPONENTS,
    DEFAULT_WELD_CATEGORY,
    LOAD_OPTIONS,
    MAX_LOADS,
    MAX_SOURCES,
    MEMBERS,
    PLATE_FIELDS,
    PSI_KEYS,
    SHAPES,
    UNFACTORED,
    UNFACTORED_OPTIONS,
)
from calculator.engine.plate.inputs.moved_loads import moved_to, moved_to_origin
from calculator.engine.plate.inputs.sources import (
    describe_load_source,
    load_sources_in_words,
    loads_from,
    typed_loads,
    vertical_in_words,
)
from calculator.engine.plate.inputs.typed_lines import UNFACTORED_LINES, cells_in_line, load_heading
from calculator.engine.plate.inputs.values import Column, Edges, Load, LoadSource, Plate, Standoff
from calculator.engine.plate.report import load_detail
from calculator.engine.plate.result import PlateResult
from calculator.engine.plate.scope import suits_plate
from calculator.engine.plate.section.wording import section_in_words
from calculator.engine.plate.wording import EXAMPLE_NAME
from calculator.engine.plate.wording import cautions as load_case_cautions
from calculator.engine.row import ROW
from calculator.engine.row.check import check_row
from calculator.engine.search.as_built import CLEAR_OF_OLD_HOLE, AsBuilt, as_built_report, check_as_built, site_layout
from calculator.engine.search.as_built_fixes import SiteFix, as_built_fixes
from calculator.engine.search.filters import FILTERS, Filters
from calculator.engine.search.fixes import Fix, can_be_fixed, fixes
from calculator.engine.search.fixtures import least_sizes
from calculator.engine.search.loads import MAX_RESERVE, load_count, reserve
from calculator.engine.search.losses import Qualities, losses
from calculator.engine.search.option import CHOSEN, Option
from calculator.engine.search.reasons import CONCRETE_IS_THE_CAUSE
from calculator.engine.search.selection import Progress, Selection, select_filtered, select_in_steps, select_values
from calculator.engine.search.substitution import Substitution, substitute
from calculator.engine.search.sweep import MAX_SWEPT_LOADS, Sweep, sweeps
from calculator.engine.search.tolerance import NO_ZONES, Zones, drill_zones, site_summary, zone_search_size
from calculator.engine.search.worst_loads import FEW_LOADS
from calculator.engine.situations import register_situations
from calculator.engine.situations.barrier.fields import OCCUPANCIES
from calculator.engine.situations.check import SituationResult
from calculator.engine.situations.kind import SituationKind
from calculator.engine.situations.plant.fields import CODE_KEYS
from calculator.engine.situations.situation import Preset, Presets, Situation

__all__ = [
    "ANCHOR_GROUP",
    "BY_DEVELOPMENT",
    "CARBON_STEELS",
    "CHOSEN",
    "CLEAR_OF_OLD_HOLE",
    "CODE_KEYS",
    "COMPONENTS",
    "CONCRETE_IS_THE_CAUSE",
    "DEFAULT_REGIME",
    "DEFAULT_WELD_CATEGORY",
    "EXAMPLE_NAME",
    "FACING",
    "FAIL",
    "FAMILIES",
    "FEW_LOADS",
    "FIELDS",
    "FILTERS",
    "HOLD",
    "KINDS",
    "LAST_STEP",
    "LOAD_OPTIONS",
    "MAX_LENGTH",
    "MAX_LOADS",
    "MAX_LOSS",
    "MAX_RESERVE",
    "MAX_SOURCES",
    "MAX_SWEPT_LOADS",
    "MAX_TEXT_LENGTH",
    "MEMBERS",
    "NO_CATEGORY",
    "NO_LOAD",
    "NO_ZONES",
    "OCCUPANCIES",
    "PASS",
    "PLATE",
    "PLATE_FIELDS",
    "PSI_KEYS",
    "REFUSED",
    "REGIMES",
    "REPORT_VERSION",
    "ROW",
    "ROW_MODES",
    "SHAPES",
    "SHARED_FIELDS",
    "STEELS",
    "UNFACTORED",
    "UNFACTORED_LINES",
    "UNFACTORED_OPTIONS",
    "UNITS",
    "AsBuilt",
    "Capacities",
    "Case",
    "Change",
    "Checkpoint",
    "Column",
    "Decimals",
    "Differences",
    "Edges",
    "Family",
    "Field",
    "Filters",
    "Fix",
    "Group",
    "Json",
    "Kind",
    "Limit",
    "Load",
    "LoadSource",
    "Mode",
    "ModeCheck",
    "Moves",
    "Notes",
    "Option",
    "Plate",
    "PlateCase",
    "PlateResult",
    "Preset",
    "Presets",
    "Problem",
    "Progress",
    "ProofBasis",
    "ProofLoad",
    "Qualities",
    "Regime",
    "Report",
    "ReportedStep",
    "Result",
    "ResultWarning",
    "RowCase",
    "RowResult",
    "Selection",
    "Series",
    "SiteFix",
    "SiteLayout",
    "Situation",
    "SituationKind",
    "SituationResult",
    "Standoff",
    "Substitution",
    "Sweep",
    "UnreadableError",
    "Working",
    "Zones",
    "all_fields",
    "anchors_in",
    "as_built_fixes",
    "as_built_report",
    "as_text",
    "asks_for_reinforcement",
    "can_be_fixed",
    "cartridges_needed",
    "case_properties",
    "categories_with_data",
    "category_in_force",
    "cells_in_line",
    "check",
    "check_as_built",
    "check_row",
    "choice_field",
    "cos",
    "counted",
    "default_category",
    "default_kind",
    "describe_load_source",
    "drill_zones",
    "earthquake_warnings",
    "edge_distances",
    "exact",
    "factors_needed",
    "family_for",
    "family_of",
    "family_that_checked",
    "field_schemas",
    "figures",
    "find_product",
    "find_size",
    "fixes",
    "folded",
    "formula",
    "is_blank",
    "kilonewtons",
    "kind_of",
    "kind_of_fields",
    "least_ceiling",
    "least_sizes",
    "length_field",
    "listed",
    "load_case_cautions",
    "load_count",
    "load_detail",
    "load_heading",
    "load_sources_in_words",
    "loads_from",
    "losses",
    "method_in_force",
    "methods_allowed",
    "moved_to",
    "moved_to_origin",
    "note_sentences",
    "object_schema",
    "plural",
    "product_limits",
    "products_for",
    "proof_basis",
    "proof_ceiling",
    "proof_load",
    "quoted",
    "ratio",
    "read_case",
    "read_fields",
    "read_number",
    "read_report",
    "read_text",
    "read_whole_number",
    "register_kind",
    "report",
    "reserve",
    "sample_size",
    "section_in_words",
    "select_filtered",
    "select_in_steps",
    "select_values",
    "shortened",
    "shown_verdict",
    "sin",
    "site_layout",
    "site_summary",
    "steel_element",
    "storable",
    "substitute",
    "suggests_earthquake",
    "suits_plate",
    "summary",
    "sweeps",
    "to_flat",
    "typed_loads",
    "unit_factor",
    "unused_inputs",
    "vertical_in_words",
    "weaker_anchors",
    "within_bounds",
    "zone_search_size",
]

register_kind(ROW)
register_kind(PLATE)
register_situations()
