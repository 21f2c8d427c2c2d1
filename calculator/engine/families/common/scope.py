"""Step 1 as all families share it: the rules that refuse a case, each naming its field, limit and source."""

from collections.abc import Iterable

from calculator.engine.core.case import Problem
from calculator.engine.core.category import category_in_force
from calculator.engine.core.display import exact, listed
from calculator.engine.core.fields import FIELDS, NO_CATEGORY, STEELS
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Read, Working
from calculator.engine.families.common.case import RowCase
from catalogue.sheet import Sheet, Size
from catalogue.tables import Curve, Table

LEAST_STRENGTH = 20.0
"""MPa: where every sheet's strength table starts."""

LEAST_EDGE = Quantity("e_m", "Minimum edge distance", unit="mm")
LEAST_SPACING = Quantity("a_m", "Minimum spacing", unit="mm")
_INPUTS = {name: Quantity(field.symbol, field.label, unit=field.unit) for name, field in FIELDS.items()}


@formula("b_m", unit="mm", source="Step 1c")
def thickness_for_small_sizes(h: float) -> float:
    """Minimum member thickness."""
    return max(h + 30, 100)


@formula("b_m", unit="mm", source="Step 1c")
def thickness_behind_hole(h: float, d_h: float) -> float:
    """Minimum member thickness."""
    return h + 2 * d_h


def steels_in(sheet: Sheet, size: Size, table: Table) -> tuple[str, ...]:
    """The steels that a capacity table, with a row for each, has in this size."""
    return tuple(steel for steel in sheet.steels if table.has(steel, size.name))


class Scope:
    """Collects every problem of a case whose product and size are known. A field is refused once at most."""

    __slots__ = ("case", "problems", "refused", "sheet", "size", "working")

    def __init__(self, case: RowCase, sheet: Sheet, size: Size, working: Working) -> None:
        self.case = case
        self.sheet = sheet
        self.size = size
        self.working = working
        self.problems = list(case.problems)
        self.refused = {problem.field for problem in case.problems} if case.problems else set()
        working.heading(1, "Limits of the data")

    def refuse(self, field: str, message: str, *, missing: bool = False) -> None:
        if field not in self.refused:
            self.refused.add(field)
            self.problems.append(Problem(field, message, missing=missing))

    def ignore(self, field: str) -> None:
        """For an input that the method has no use for: not even a value that could not be read refuses the case."""
        self.refused.discard(field)
        self.problems = [problem for problem in self.problems if problem.field != field]

    def within(
        self,
        field: str,
        value: float | None,
        source: str,
        *,
        least: float | None = None,
        most: float | None = None,
        read: Read = None,
    ) -> bool:
        """Require a value between inclusive limits, and log the comparison."""
        if field in self.refused:
            return False
        if value is None:
            self.refuse(field, f"{FIELDS[field].label} is required.", missing=True)
            return False
        if self.working.limit(_INPUTS[field], value, least=least, most=most, source=source, read=read):
            return True
        declared = FIELDS[field]
        if least is not None and value < least:
            breach = f"below the minimum of {declared.with_unit(least)}"
        else:
            breach = f"above the maximum of {declared.with_unit(most or 0)}"
        self.refuse(field, f"{declared.label} {declared.with_unit(value)} is {breach} for {self.size.name}, {source}.")
        return False

    def steel(self, table: Table) -> str:
        """The steel, which must have a value in the table's column for the size."""
        steel = self.case.steel or self.sheet.steels[0]
        if steel not in self.sheet.steels or (steel, self.size.name) not in table.values:
            self.refuse_steel(steel, steels_in(self.sheet, self.size, table), table.name)
        return steel

    def refuse_steel(self, steel: str, offered: Iterable[str], source: str) -> None:
        choices = listed(STEELS[name] for name in offered)
        self.refuse("steel", f"Steel: {source} has no {STEELS[steel]} in {self.size.name}. Choose {choices}.")

    def depth(self) -> float:
        return self.size.depths[0] if self.case.depth is None else self.case.depth

    def thickness(self, least: float, source: str = "Step 1c") -> None:
        self.within("member_thickness", self.case.member_thickness, source, least=least)

    def thickness_by_size(self, depth: float) -> None:
        """The rule of the sheets that are built on EN 1992-4."""
        if self.size.diameter <= 12:
            self.thickness(thickness_for_small_sizes.apply(self.working, h=depth))
        else:
            self.thickness(thickness_behind_hole.apply(self.working, h=depth, d_h=self.size.hole))

    def minima(self, table: Table) -> None:
        """Spacing and edges, against a table with the rows ``a_m`` and ``e_m``."""
        case = self.case
        working = self.working
        size = self.size.name
        if (case.anchors or 1) > 1:
            a_m = working.cell(LEAST_SPACING, table, "a_m", size)
            self.within("spacing", case.spacing, table.name, least=a_m, read=(table, "a_m", size))
        if case.edge is not None or case.side_edge is not None:
            e_m = working.cell(LEAST_EDGE, table, "e_m", size)
            self.edges(e_m, table.name, read=(table, "e_m", size))

    def edges(self, least: float, source: str, read: Read = None) -> None:
        case = self.case
        if case.edge is not None:
            self.within("edge", case.edge, source, least=least, read=read)
        if case.side_edge is not None:
            if case.edge is None and "edge" not in self.refused:
                self.refuse(
                    "side_edge", "Side edge distance needs an edge distance too. Give a lone edge as the edge distance."
                )
            self.within("side_edge", case.side_edge, source, least=least, read=read)

    def concrete(self, strengths: Curve) -> None:
        """Strength, cracking, hole condition and temperature, against what the product has data for."""
        case = self.case
        sheet = self.sheet
        self.within(
            "concrete_strength", case.concrete_strength, strengths.table.name, least=LEAST_STRENGTH, read=strengths
        )
        if case.cracked is None and len(sheet.concrete_states) > 1:
            self.refuse("cracked", "Cracked concrete is required: say whether the concrete is cracked.", missing=True)
        elif case.cracked and "cracked" not in sheet.concrete_states:
            self.refuse("cracked", f"Cracked concrete: {sheet.title} has no data for cracked concrete.")
        if case.hole is not None and case.hole not in sheet.holes:
            self.refuse(
                "hole", f"Hole condition: {sheet.title} has no data for a {case.hole} hole, only {listed(sheet.holes)}."
            )
        if case.max_temperature is not None and case.max_temperature > sheet.temperatures[-1]:
            self.refuse(
                "max_temperature",
                f"Highest service temperature {exact(case.max_temperature)} °C is above the maximum of "
                f"{exact(sheet.temperatures[-1])} °C that the data sheet of {sheet.title} has data for.",
            )

    def fixing(self, *, steel: str, depth: float) -> Fixing | None:
        """The case with its defaults, or None if anything was refused."""
        case = self.case
        sheet = self.sheet
        strength = case.concrete_strength
        thickness = case.member_thickness
        if thickness is None:
            self.refuse("member_thickness", "Member thickness is required.", missing=True)
        if strength is None:
            self.refuse("concrete_strength", "Concrete strength is required.", missing=True)
        if self.problems or strength is None or thickness is None:
            return None
        anchors = case.anchors or 1
        hottest = sheet.temperatures[0] if case.max_temperature is None else case.max_temperature
        category = category_in_force(case, sheet)
        return Fixing(
            sheet=sheet,
            size=self.size,
            steel=steel,
            finish=case.finish or "zinc",
            depth=depth,
            fixture_thickness=case.fixture_thickness or 0.0,
            concrete_strength=strength,
            cracked=bool(case.cracked) or "non-cracked" not in sheet.concrete_states,
            member_thickness=thickness,
            hole=case.hole or "dry",
            max_temperature=next(end for end in sheet.temperatures if end >= hottest),
            sustained=bool(case.sustained),
            anchors=anchors,
            spacing=(case.spacing or 0.0) if anchors > 1 else 0.0,
            edge=case.edge,
            side_edge=case.side_edge,
            top_edge=case.top_edge,
            tension=case.tension or 0.0,
            shear=case.shear or 0.0,
            shear_angle=case.shear_angle or 0.0,
            seismic_category=category,
            filled_holes=bool(case.filled_holes),
            for_earthquake=category != NO_CATEGORY,
        )
