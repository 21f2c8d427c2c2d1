"""Each program's layout in the forms that the shared samples do not have."""

import pytest

from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_files import read_reactions
from calculator.files.reaction_units import MissingUnitsError
from calculator.files.reactions import MissingAxisError, MissingSignError
from tests.files.samples import REACTIONS, workbook_of
from tests.files.test_misread_reactions import FORCES, LOADS, MORE, Z_UP, numbers, read

ANL, PRINTED, S2K, STAAD, RSTAB = (
    (MORE / name).read_text()
    for name in ("staad.anl", "sap2000-print.txt", "sap2000.s2k", "staad-heading-renamed.csv", "rstab-z-down.csv")
)
ROBOT = (MORE / "robot.csv").read_text("utf-16")
MIDAS = (MORE / "midas.csv").read_text("utf-8")


def staad_print(units, *rows):
    header = "JOINT  LOAD   FORCE-X   FORCE-Y   FORCE-Z     MOM-X     MOM-Y     MOM Z"
    return "\n".join([f" SUPPORT REACTIONS -UNIT {units}", header, *rows, " *** END OF LATEST ANALYSIS RESULT ***\n"])


def gives_the_loads(text, **answers):
    return numbers(read(text).loads(**answers).by_support) == numbers(LOADS)


def test_staad_has_y_up_unless_it_is_set_otherwise():
    assert read(ANL.replace("2. UNIT", "2. SET Z UP ; UNIT")).loads().up == "z"
    assert read(ANL.replace("2. UNIT", "2. * SET Z UP ; UNIT")).loads().up == "y"
    assert "Confirm that Y is up" in " ".join(read(ANL[ANL.index("   SUPPORT REACTIONS") :]).loads().warnings)
    with pytest.raises(MissingAxisError):
        read(staad_print("KN METE", "1 1 0.00 0.00 -50.00 0.00 0.00 0.00")).loads()


def test_a_staad_table_that_is_printed_again_in_other_units_is_read_once():
    """A kip is 4.4482 kN, and a kip-inch 0.11298 kNm. Case 104 is only in the second print."""
    again = staad_print(
        "KIP  INCH", "7 102 -4.72 -18.88 0.45 26.55 0.00 66.38", "104 0.00 -10.00 0.00 100.00 0.00 0.00"
    )
    loads = read(ANL + again).loads(supports=["7"]).by_support["7"]
    assert [load["name"][:3] for load in loads] == ["101", "102", "103", "104"]
    assert (loads[1]["N"], loads[1]["My"]) == pytest.approx((84, 7.5), abs=0.005)
    assert (loads[3]["N"], loads[3]["Mx"]) == pytest.approx((44.482, -11.298), abs=0.001)


def test_of_two_prints_the_finer_is_kept_and_a_coarse_one_alone_is_said():
    coarse = staad_print("MNS METE", "7 102 -0.02 -0.08 0.00 0.00 0.00 0.01")
    assert read(coarse + ANL).loads(supports=["7"], cases=["102"]).by_support["7"][0]["N"] == 84
    assert "rounded to 10 kN" in " ".join(read(coarse).warnings)


def test_a_second_analysis_with_other_results_is_kept():
    assert len(read(ANL + staad_print("KN METE", "7 102 -21.00 -99.00 2.00 3.00 0.00 7.50")).cases) == 4


def test_staad_numbers_that_touch_are_apart_and_other_tables_are_not_reactions():
    touching = staad_print("NEWT MMS", "1 1 -21000.00-840000.00 0.00-3000000.00 0.00 0.00")
    other = " JOINT DISPLACEMENT (CM RADIANS) STRUCTURE TYPE = SPACE\n 2 1 0.10 0.10 0.10 0.10 0.10 0.10\n"
    loads = read(touching.replace(" *** END", other + " *** END")).loads().by_support
    assert loads == {"1": [{"name": "1", "N": 840, "Vx": 21, "Vy": 0, "Mx": 3, "My": 0, "T": 0}]}


def test_staad_commands_show_combinations_and_spectra():
    commands = ("LOAD 101 LOADTYPE None TITLE ULS1", "REPEAT LOAD", "LOAD 102 LOADTYPE Seismic TITLE EQ")
    commands += ("SPECTRUM CQC X 1 ACC", "LOAD 103 WIND")
    echo = "".join(f" {number}. {command}\n" for number, command in enumerate(commands, start=31))
    reactions = read(ANL[: ANL.index("    31.")] + echo + ANL[ANL.index("    37.") :])
    assert (reactions.cases, reactions.combinations) == (["101 ULS1", "103 WIND"], {"101 ULS1"})
    assert "Left out: “102 EQ”" in reactions.warnings[0]


def test_a_node_may_be_on_its_first_row_only_even_over_a_page_break():
    band, header, *rows = STAAD.splitlines(keepends=True)
    rows = [row if "101" in row else row[1:] for row in rows]
    assert gives_the_loads("".join([band, header, *rows[:4], band, header, *rows[4:]]))
    assert read(STAAD).loads(cases=["102"]).by_support["7"][0]["N"] == 84


def test_an_s2k_row_may_be_continued_and_its_units_are_its_own():
    assert gives_the_loads(S2K.replace("   F3=", " _\n        F3="))
    (load,) = read(S2K.replace("KN, m", "Kip, in")).loads(supports=["7"], cases=["0.9G+Wu, across"]).by_support["7"]
    assert (load["N"], load["My"]) == pytest.approx((84 * 4.4482, 7.5 * 0.11298), rel=1e-4)
    with pytest.raises(MissingUnitsError):
        read(S2K.replace("CurrUnits", "Other")).loads()


def test_a_printed_table_may_run_over_pages_or_be_in_parts():
    title, _, *lines = PRINTED[PRINTED.index("Table:  Joint Reactions") :].splitlines()
    paged = [title, "", *lines[:5], "\fSAP2000 v16.1.1  1/2/26 9:00:00  Page 2", title, "", *lines[:3], *lines[5:]]
    assert gives_the_loads("\n".join(paged))
    parts = [f"{title}, Part 1 of 2", *(line[:90] for line in lines)]
    parts += [f"{title}, Part 2 of 2", *(line[:30] + line[90:] for line in lines)]
    assert gives_the_loads("\n".join(parts))


def test_robots_totals_modes_and_spectra_are_not_loads():
    totals = "Case 101 (C);1.35G\nSum of val.;0,00;0,00;215,00;0,00;0,00;0,00\nPrecision;1,2e-15;0,0\n"
    others = " 7/ 4/ 1;1,00;1,00;-900,00;0,00;0,00;0,00\n 7/ 5/ CQC;1,00;1,00;9,00;0,00;0,00;0,00\n"
    reactions = read(ROBOT.replace("Node/Case", "Node/Case/Mode") + others + totals)
    assert (reactions.supports, reactions.cases) == (["1", "7"], ["101 (C)", "102 (C)", "103 (C)"])
    assert read(ROBOT.replace("103 (C)", "ULS-")).loads().envelopes == ["ULS-"]


def test_the_envelopes_of_midas_are_flagged():
    assert read(MIDAS.replace("1.35G", "cLCB9(min)")).loads().envelopes == ["cLCB9(min)"]


def test_rfem_with_z_up_is_not_negated_and_weight_that_lifts_is_said():
    """CO2 at node 7 is 21, −2, −84, −3, −7.5, 0."""
    loads = read(RSTAB.replace("CO1", "1.35G")).loads(up="z")
    assert loads.by_support["7"][1] == {"name": "CO2", "N": -84, "Vx": 21, "Vy": -2, "Mx": -3, "My": -7.5, "T": 0}
    assert "“1.35G”: a case named for weight comes out as uplift" in loads.warnings[0]


def test_rfem_in_a_workbook_with_merged_headings():
    def merge(sheet):
        sheet.merge_cells("C1:E1")
        sheet.merge_cells("F1:H1")

    content = workbook_of(*([cell or None for cell in line.split(",")] for line in RSTAB.splitlines()), prepare=merge)
    assert numbers(read_reactions(content).loads(up="-z").by_support) == numbers(LOADS)


@pytest.mark.parametrize(
    "header",
    [
        f"Node,,Support Forces\nNode,LC,{FORCES}",
        f"Foundation loads\nNode,LC,{FORCES}",
        f"Node,LC,{FORCES.replace('F', 'P')}",
    ],
)
def test_a_table_that_may_hold_forces_on_the_support_is_asked_about(header):
    reactions = read(f"{header}\n1,CO1,0,0,5,0,0,0\n")
    with pytest.raises(MissingSignError):
        reactions.loads(up="z")
    assert reactions.loads(up="z", acting_on="support").by_support["1"][0]["N"] == 5


def test_design_reactions_with_no_case_types_still_only_repeat():
    design = f"TABLE: Joint Design Reactions\nStory,Unique Name,Output Case,{FORCES}\nBase,1,U,0,0,5,0,0,0\n"
    full = f"TABLE: Joint Reactions\nStory,Unique Name,Output Case,Case Type,{FORCES}\nBase,1,U,Combination,0,0,5,0,0,0"
    reactions = read(design + full)
    assert (reactions.cases, reactions.combinations) == (["U"], {"U"})


def test_space_gass_titles_may_be_cut_to_six_letters():
    whole = (REACTIONS / "space-gass.txt").read_text()
    short = read(whole.replace("REACTIONS", "REACTI").replace("COMBINATIONS", "COMBIN").replace("PLACEMENTS", "PLA"))
    assert (short.loads().by_support, len(short.combinations)) == (LOADS, 3)
    assert read(Z_UP.replace("SELFWEIGHT", "SELFWE")).loads().up == "z"


@pytest.mark.parametrize(
    "text",
    [
        MIDAS.replace("(", "（").replace(")", "）"),
        MIDAS.replace("SUMMATION OF", "SUMMATION\xa0OF"),
        MIDAS.replace("\n1,1.35G", "\n,,-,-,-,-,-,-\n1.0,1.35G"),
    ],
    ids=range(3),
)
def test_a_table_that_has_been_through_other_hands(text):
    assert gives_the_loads(text)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (ANL[: ANL.index("         103     -5.00")], "cut short"),
        (S2K.replace("END TABLE DATA", ""), "cut short"),
        (
            S2K.replace("JOINT LOADS - FORCE", "JOINT LOCAL AXES ASSIGNMENTS 1").replace("=4   L", "=7   L"),
            "local axes",
        ),
        (RSTAB.replace("PX,PY,PZ", "PX',PY',PZ'"), "own axes"),
    ],
    ids=range(4),
)
def test_what_could_change_the_result_is_said(text, warning):
    assert warning in " ".join(read(text).warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (ANL.replace("    -84.00", "**********"), "Line 30 must be a joint, a case and six reactions"),
        (ANL.replace("      2.00     95.00", "     95.00"), "Line 21 must be"),
        (ANL.replace("KN   METE", "XX   METE"), "units that are not known"),
        (ANL.replace("FORCE-Y   FORCE-Z", "FORCE-Z   FORCE-Y"), "own headings"),
        (ANL[: ANL.index("   SUPPORT REACTIONS")], "Add PRINT SUPPORT REACTION"),
        (S2K.replace("F3=-84   M1=3   M2=-7.5", "M1=3   M2=-7.5"), "row 16, FZ is empty"),
        (S2K.replace("F3=95", "F3=95 F3=1"), "each once"),
        (S2K.replace("JOINT REACTIONS", "BASE REACTIONS"), "whole building"),
        (S2K.replace("JOINT REACTIONS", "JOINT DISPLACEMENTS"), "No reactions were found"),
        (PRINTED.replace("   -84.000      3.0", "-84.000      3.0"), "Line 22 does not line up"),
        (PRINTED[: PRINTED.index("0.3000")] + "0.", "Line 23 does not line up"),
        (ROBOT.replace(" 7/ 102", " 7 102"), "Row 6 must start with a node and a case"),
        (STAAD.replace("\n7,", "\n,"), "Row 6 has no joint"),
        (RSTAB.replace("[kN]", "[kN/m]"), "“kN/m” is not a known unit"),
    ],
    ids=range(14),
)
def test_a_damaged_file_is_refused_with_the_cause(text, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        read(text).loads(up="z")
