import json

import pytest

NAMES = ["name", "N", "Vx", "Vy", "Mx", "My", "T", "seismic", "sustained"]


def pasted(client, text, at="name"):
    answer = client.post("/design/grid/", {"field": "loads", "paste": text, "column": NAMES.index(at)}).json()
    if "error" in answer:
        return answer["error"]
    return [
        {NAMES[index]: cell for index, cell in zip(answer["columns"], row, strict=True) if cell}
        for row in answer["rows"]
    ]


WHOLE = {"name": "A", "N": "1", "Vx": "2", "Vy": "3", "Mx": "4", "My": "5", "T": "6"}


@pytest.mark.parametrize(
    ("text", "at", "rows"),
    [
        ("A\t1\t2\t3\t4\t5\t6\r\n", "name", [WHOLE]),
        ("A\t1\t2\t3\t4\t5\t6", "N", [WHOLE]),
        ("A\t1\t2\t3\t4\t5\t6", "My", [WHOLE]),
        ("101\t1\t2\t3\t4\t5\t6", "name", [WHOLE | {"name": "101"}]),
        ("N\t1\t2\t3\t4\t5\t6", "name", [WHOLE | {"name": "N"}]),
        ("A, 1, 2, 3, 4, 5, 6, sustained 0.5", "name", [WHOLE | {"sustained": "0.5"}]),
        ("A;1;2;3;4;5;6;earthquake;60%", "name", [WHOLE | {"seismic": "yes", "sustained": "0.6"}]),
        ("T\tVy\tCase\n1\t−2\tA", "Vx", [{"T": "1", "Vy": "-2", "name": "A"}]),
        ("\tN\tMx\n\tN\tNm\nA\t2500\t500", "name", [{"name": "A", "N": "2.5", "Mx": "0.5"}]),
        ("My\n1,5\n\n1,250", "N", [{"My": "1.5"}, {}, {"My": "1.25"}]),
        ("1,250\t0.5\n-\t1e-2", "Vx", [{"Vx": "1250", "Vy": "0.5"}, {"Vx": "0", "Vy": "0.01"}]),
        ("\t2\n1\t", "N", [{"Vx": "2"}, {"N": "1"}]),
        ("1.2G, 1.5Q\nWind", "name", [{"name": "1.2G, 1.5Q"}, {"name": "Wind"}]),
    ],
)
def test_cells_go_where_they_were_meant(signed_in, text, at, rows):
    assert pasted(signed_in, text, at) == rows


@pytest.mark.parametrize(
    ("text", "at", "cause"),
    [
        ("1\t2\t3\t4\t5\t6", "name", "could be names or loads"),
        ("1\t2\t3\t4\t5\t6\t1", "N", "room for 6"),
        ("7\t101\t1\t2\t3\t4\t5\t0", "name", "does not fit"),
        ("A,1,5,2,3,4,5,0", "name", "does not fit"),
        ("1,5,2,5", "N", "does not fit"),
        ("Name,N,Vx\nA,1,5,2", "name", "4 values, but there are 3 headings"),
        ("Case\tFX\tFY\tFZ\tMX\tMY\tMZ\nA\t1\t2\t3\t4\t5\t6", "name", "“FX”, which is none of"),
        ("Load\tAxial\tShear\nA\t1\t2", "name", "“Axial”, which is none of"),
        ("N\tN\n1\t2", "N", "N twice"),
        ("N (kip)\n1", "N", "kip"),
        ("1,250\t3", "N", "could be 1250 or 1.25"),
        ("(12.5)\t3", "N", "minus sign"),
        ("12-\t3", "N", "must be a number"),
        ("#REF!\t3", "N", "must be a number"),
        ("Name\tN", "name", "nothing under"),
        ("1\n" * 1001, "N", "limit of 1,000"),
    ],
    ids=lambda value: value[:20],
)
def test_what_could_be_misread_is_refused(signed_in, text, at, cause):
    assert cause in pasted(signed_in, text, at)


def test_each_fault_names_its_cell(signed_in):
    rows = [["A", "1", "", "x", "", "", "", "", "2"], [""] * 9, ["A", *[""] * 8], ["", "1", *[""] * 7]]
    faults = signed_in.post("/design/grid/", {"field": "loads", "rows": json.dumps(rows)}).json()["faults"]
    assert [(row, column) for row, column, _ in faults] == [(0, 3), (0, 8), (2, 0), (3, 0)]


@pytest.mark.parametrize("values", [{}, {"rows": "[[1]]"}, {"rows": "{"}, {"paste": "1", "column": "9"}])
def test_a_request_that_no_grid_sends_is_refused(signed_in, values):
    assert signed_in.post("/design/grid/", {"field": "loads"} | values).status_code == 400
