"""The anchor schedule with one value in each column and one row for each mark, for a model's parameters."""

from calculator.documents.services.call_outs import gaps_along, grade_of, is_grid
from calculator.documents.services.listed_designs import Designs
from calculator.documents.services.mark_details import Detail, detail_of
from calculator.documents.services.set_out import SIDES, lines_of
from calculator.engine import CARBON_STEELS, DEFAULT_WELD_CATEGORY
from calculator.files.writing import csv_bytes
from catalogue.sheet import Catalogue

HEADER = (
    *("Mark", "Status", "Revision", "Warning", "Location", "Drawing reference", "Orientation", "Quantity", "Call-out"),
    *("Maker", "Product", "Size", "Grade", "Finish", "Stud part number", "Diameter (mm)", "Embedment (mm)"),
    *("Hole diameter (mm)", "Hole condition", "Torque (Nm)", "Anchors per fixing", "Anchors across", "Anchors up"),
    *("Spacing across (mm)", "Spacing up (mm)", "Min spacing (mm)", "Max spacing (mm)", "Max post spacing (mm)"),
    *(f"Edge {side} {what}" for side in SIDES for what in ("(mm)", "limit")),
    *("No other edge within (mm)", "Min concrete strength (MPa)", "Min member thickness (mm)", "Cracked concrete"),
    *("Plate width (mm)", "Plate length (mm)", "Plate thickness (mm)", "Plate grade", "Plate hole diameter (mm)"),
    *("Weld (mm)", "Weld category", "Stand-off", "Max stand-off (mm)", "Set-out", "Conditions"),
)
Cells = dict[str, object]


def revit_csv(designs: Designs, country: str, catalogue: Catalogue) -> bytes:
    """A mark that must not be built keeps its row with no values, so that an import clears those of the last."""
    rows: list[Cells] = []
    for design in designs.passing:
        if design.standing.fault:
            rows.append({"Mark": design.label, "Status": "DO NOT INSTALL", "Warning": design.standing.fault})
        else:
            rows.append(_cells(detail_of(design, country, catalogue)))
    rows += [{"Mark": entry.mark, "Status": "LEFT OUT", "Warning": entry.reason} for entry in designs.left_out]
    return csv_bytes(HEADER, ([_on_one_line(row.get(heading)) for heading in HEADER] for row in rows))


def _on_one_line(value: object) -> object:
    """A script that reads a CSV line by line would take a line break for another mark."""
    return " ".join(value.splitlines()) if isinstance(value, str) else value


def _cells(detail: Detail) -> Cells:
    design = detail.design
    fixing = design.fixing
    caveat = design.steelwork.caveat if design.steelwork else ""
    cells: Cells = {
        "Mark": design.label,
        "Status": detail.hold or "ISSUED",
        "Revision": design.number,
        "Warning": " ".join(filter(None, [design.standing.remark, *detail.warnings, caveat])),
        "Location": design.details["location"],
        "Drawing reference": design.details["drawing_reference"],
        "Orientation": detail.orientation,
        "Quantity": design.details["quantity"],
        "Call-out": detail.call_out,
        "Maker": design.report["maker"],
        "Product": detail.product,
        "Size": fixing["size"],
        "Grade": fixing["steel"] if fixing["steel"] in CARBON_STEELS else grade_of(fixing).removeprefix("GR "),
        "Finish": fixing["finish"] if fixing["steel"] in CARBON_STEELS else None,
        "Stud part number": design.parts["stud"],
        "Diameter (mm)": fixing["diameter"],
        "Embedment (mm)": fixing["depth"],
        "Hole diameter (mm)": fixing["hole_diameter"],
        "Hole condition": fixing["hole"],
        "Torque (Nm)": fixing["torque"],
        "No other edge within (mm)": detail.clear_distance,
        "Min concrete strength (MPa)": fixing["concrete_strength"],
        "Min member thickness (mm)": fixing["member_thickness"],
        "Cracked concrete": "Yes" if fixing["cracked"] else "No",
        "Set-out": ". ".join([*detail.set_out_lines, *detail.steelwork_lines]),
        "Conditions": " ".join([design.notes["holes"], design.notes["concrete"], *detail.conditions]),
    }
    return cells | _layout_cells(detail) | _plate_cells(detail)


def _layout_cells(detail: Detail) -> Cells:
    set_out = detail.set_out
    cells: Cells = {"Anchors per fixing": set_out.anchors}
    if not set_out.positions:
        cells |= {"Anchors across": set_out.anchors, "Anchors up": 1, "Spacing across (mm)": set_out.spacing or None}
    elif is_grid(set_out.positions):
        for axis, way in enumerate(("across", "up")):
            cells[f"Anchors {way}"] = len(lines_of(set_out.positions, axis))
            gaps = set(gaps_along(set_out.positions, axis))
            cells[f"Spacing {way} (mm)"] = gaps.pop() if len(gaps) == 1 else None
    if set_out.spacing_range:
        cells["Min spacing (mm)"], cells["Max spacing (mm)"] = set_out.spacing_range
    else:
        cells["Max post spacing (mm)"] = detail.design.report.get("max_spacing")
    for edge in set_out.edges:
        cells |= {f"Edge {edge.side} (mm)": edge.distance, f"Edge {edge.side} limit": edge.limit}
    return cells


def _plate_cells(detail: Detail) -> Cells:
    work = detail.design.steelwork
    if work is None:
        return {}
    cells: Cells = {f"Plate {name} (mm)": length for name, length in work.plate.dimensions.items()}
    cells |= {"Plate grade": work.plate.f_y if work.grade else None, "Plate hole diameter (mm)": work.hole}
    if work.column and work.column.weld:
        cells |= {"Weld (mm)": work.column.weld, "Weld category": work.column.weld_category or DEFAULT_WELD_CATEGORY}
    if standoff := detail.set_out.standoff:
        cells |= {"Stand-off": standoff.type, "Max stand-off (mm)": standoff.height}
    return cells
