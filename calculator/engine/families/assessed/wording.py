"""What the sheet says of a firm's product: the values used, and what they assume."""

from calculator.engine.core.display import exact, figures
from calculator.engine.core.fields import CARBON_STEELS
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.families.assessed import one_anchor, readings
from calculator.engine.families.common import steel
from catalogue.assessed import drilling_in_words


def input_notes(fixing: Fixing) -> dict[str, str]:
    notes = {}
    if fixing.steel in CARBON_STEELS:
        # An empty note takes back the usual one, which speaks of a part number.
        notes["finish"] = "" if fixing.for_earthquake else "Changes a capacity only under an earthquake load."
    if fixing.concrete_strength > one_anchor.MAX_STRENGTH:
        notes["concrete_strength"] = f"Counts as {one_anchor.MAX_STRENGTH} MPa."
    if fixing.for_earthquake and not fixing.cracked:
        notes["cracked"] = "An earthquake load takes the values for cracked concrete either way."
    return notes


def values_used(fixing: Fixing) -> list[tuple[str, str]]:
    sheet = fixing.sheet
    data = sheet.assessment or {}
    size = fixing.size
    minima = sheet.tables["minima"]
    least, most = readings.depth_range(sheet, size)
    f_y, f_u = steel.strengths(fixing, UNLOGGED)
    long_term = readings.long_term_temperature(fixing)
    rows = [
        ("Maker", sheet.maker),
        ("Assessment", f"{data['assessment']}, dated {data['assessment_date']}"),
        ("Hole", f"{exact(size.hole)} mm, by {drilling_in_words(data['drilling'])}"),
        (f"Depths for {size.name}", f"{exact(least)} to {exact(most)} mm"),
        ("Least spacing", f"{exact(minima.value('a_m', size.name))} mm"),
        ("Least edge distance", f"{exact(minima.value('e_m', size.name))} mm"),
        ("Temperature range", f"{exact(fixing.max_temperature)} °C short term, {exact(long_term)} °C long term"),
        *_bond_values(fixing),
        ("Share of the bond that lasts", exact(one_anchor.sustained_factor(fixing, UNLOGGED))),
        ("Pryout factor", exact(one_anchor.pryout_factor(fixing, UNLOGGED))),
        ("Steel", f"Yield {f_y} MPa, tensile {f_u} MPa, stress area {figures(steel.stress_area(fixing))} mm²"),
    ]
    if fixing.for_earthquake:
        shear = one_anchor.seismic_shear(fixing, UNLOGGED)
        rows.append((f"Steel shear, {fixing.seismic_category}", f"{exact(shear)} kN"))
    if size.torque is not None:
        rows.append(("Torque", f"{exact(size.torque)} Nm"))
    return rows


def _bond_values(fixing: Fixing) -> list[tuple[str, str]]:
    states = {"non_cracked": "non-cracked"}
    if fixing.cracked:
        states["cracked"] = "cracked"
    if fixing.for_earthquake:
        states[fixing.seismic_category] = fixing.seismic_category
    table = readings.bond_table(fixing)
    rows = [
        (f"Bond stress, {label}", f"{exact(table.value(state, fixing.size.name))} MPa")
        for state, label in states.items()
    ]
    rows.append(("Concrete strength effect, static", figures(one_anchor.strength_effect(fixing, UNLOGGED))))
    factor = fixing.sheet.tables["holes"].value("installation", fixing.hole)
    rows.append((f"Installation factor, {fixing.hole} hole", exact(factor)))
    if fixing.hole == "flooded":
        rows.append(("Flooded hole effect on bond", exact(one_anchor.flooded_effect(fixing, UNLOGGED))))
    return rows


def conditions(fixing: Fixing) -> list[str]:
    found = [f"The concrete's long-term temperature is no more than {_long_term(fixing)}."]
    if not fixing.cracked:
        found.append(
            "Splitting takes a critical edge distance of 5h − 2b, kept between 1.5h and 2.4h. "
            "Whoever entered the product has confirmed that the assessment's is no larger."
        )
    return found


def site_notes(fixing: Fixing) -> list[str]:
    notes = [f"Long-term temperature no more than {_long_term(fixing)}."]
    if fixing.for_earthquake and fixing.steel in CARBON_STEELS:
        notes.append("Do not change the rod's finish, on which its shear capacity in an earthquake depends.")
    return notes


def _long_term(fixing: Fixing) -> str:
    return f"{exact(readings.long_term_temperature(fixing))} °C"
