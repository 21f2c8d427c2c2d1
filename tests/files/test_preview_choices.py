"""What the user says in a preview: it is saved at once, remembered where that is safe, and settles doubts."""

import pytest

from anchorsite.accounts.models import Firm
from calculator.models import ColumnMeaning, Project
from tests.files.previews import send, upload
from tests.files.samples import HEADER, ROW, text_of
from tests.people import make_user
from tests.records import add

pytestmark = pytest.mark.slow

PULL = [*HEADER[:-1], "Pull"]


@pytest.fixture
def preview(signed_in, project):
    return lambda *rows: upload(signed_in, project, text_of(*rows))


def case_of(project, mark="A1"):
    return project.entries.get(mark=mark).current.case


def answers(page, *given):
    return {f"answer_{key}": answer for key, answer in zip(page.context["plan"].questions, given, strict=True)}


def test_a_new_meaning_is_saved_at_the_first_press_and_a_failure_is_told(preview, project):
    page = preview(PULL, [*ROW[:-1], 500])
    assert "no column of loads" in page.text
    assert "1 of the saved entries fails." in send(page, columns={"Pull": "tension"}).text
    assert case_of(project)["tension"] == 500


def test_two_columns_for_one_field_are_settled_and_saved_by_one_press(preview, project):
    page = preview([*HEADER, "N*"], [*ROW, 20])
    assert 'value="save"' in page.text
    send(page, columns={"tension": "unused"})
    assert case_of(project)["tension"] == 20


def test_a_new_meaning_that_changes_a_saved_entry_is_shown_first(preview, designer, project, passing_case):
    add(designer, project, passing_case)
    page = send(preview(PULL, ROW), columns={"Pull": "tension"})
    assert "changes an entry that is already in the register" in page.text
    assert "20 kN → <b>10 kN" in page.text
    send(page)
    assert case_of(project)["tension"] == 10


def test_a_new_meaning_does_not_hide_a_colleagues_save(preview, checker, project, passing_case):
    page = preview(PULL, ROW)
    add(checker, project, passing_case)
    assert "gone out of date" in send(page, columns={"Pull": "tension"}).text


def test_a_firms_meanings_are_remembered_shown_and_its_own(preview, client, checker, project):
    header = [*PULL, "Remarks"]
    send(preview(header, [*ROW, "x"]), columns={"Pull": "tension", "Remarks": "unused"})
    client.force_login(checker)
    page = preview([name.upper() for name in header], ["A2", *ROW[1:-1], 12, "y"])
    assert "“PULL” is Tension per anchor; “REMARKS” is not needed." in page.text
    send(page)
    assert case_of(project, "A2")["tension"] == 12

    other = Project.objects.create(firm=Firm.objects.create(name="Other"), name="Other")
    client.force_login(make_user(other.firm, "stranger"))
    assert len(upload(client, other, text_of(header, [*ROW, "x"])).context["plan"].unknown_columns) == 2


def test_a_meaning_can_be_changed_and_one_that_was_only_previewed_is_not_kept(preview):
    send(preview(PULL, ROW), "preview", {"Pull": "tension"})
    assert not ColumnMeaning.objects.exists()
    send(preview(PULL, ROW), columns={"Pull": "tension"})
    send(preview(PULL, ["A2", *ROW[1:]]), columns={"Pull": "shear"})
    assert list(ColumnMeaning.objects.values_list("heading", "field")) == [("pull", "shear")]


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [("Shear", "unused"), ("Side edge", "unused"), ("Spacing", "unused"), ("Shear", "depth"), ("Working V", "shear")],
)
def test_a_choice_that_could_drop_a_load_or_an_edge_next_time_is_not_remembered(preview, project, heading, meaning):
    send(preview([*HEADER, heading], [*ROW, 125]), columns={heading: meaning}, with_refused="on")
    assert (project.entries.count(), ColumnMeaning.objects.count()) == (1, 0)


def test_a_unit_that_the_heading_does_not_state_is_asked_each_time(preview, project):
    page = preview(PULL, [*ROW[:-1], 9000])
    name = next(name for name, column in page.context["form"].columns.items() if column.heading == "Pull")
    send(page, columns={"Pull": "tension"}, **{f"{name}_unit": "N"})
    assert (case_of(project)["tension"], ColumnMeaning.objects.count()) == (9, 0)


@pytest.mark.parametrize("above", [["All loads are working loads"], [*[""] * 7, "Unfactored"], ["Loads in tonnes"]])
def test_a_remembered_load_is_still_doubted_for_the_words_over_it(preview, above):
    send(preview(PULL, ROW), columns={"Pull": "tension"})
    page = preview(above, PULL, ["A2", *ROW[1:]])
    assert page.context["plan"].has_doubtful_loads
    assert "Nothing was saved" in send(page).text


def test_a_doubtful_product_is_settled_once_for_studs_and_once_for_bars(preview, project):
    rows = [[mark, "Reo 502", size, *ROW[3:]] for mark, size in (("A1", "M16"), ("A2", "M12"), ("A3", "N16"))]
    page = preview(HEADER, *rows)
    studs, bars = page.context["plan"].questions.values()
    assert "reo502-xtrem" in studs.options["It could mean"]
    assert "reo502-xtrem" not in str(bars.options)
    for unsettled in (("", ""), ("reo502-xtrem", "reo502-xtrem")):
        assert "First answer" in send(page, **answers(page, *unsettled)).text
    page = send(page, "preview", **answers(page, "", ""))
    assert "3 new" in send(page, with_refused="on", **answers(page, "reo502-xtrem", "reo502-plus-rebar")).text
    assert [case_of(project, row[0])["product"] for row in rows] == [*["reo502-xtrem"] * 2, "reo502-plus-rebar"]


def test_a_count_with_no_column_of_anchors_is_a_question(preview, project):
    page = preview([*HEADER, "spacing"], [*ROW[:2], "4-M16", *ROW[3:], 200])
    assert "How is “4-M16” laid out?" in page.text
    assert "First answer" in send(page).text
    assert "cannot be read" in send(page, **answers(page, "other")).text
    send(send(page, "preview", **answers(page, "")), **answers(page, "row"))
    assert (case_of(project)["anchors"], project.entries.get().quantity) == (4, 4)
    assert not preview([*HEADER, "spacing"], [*ROW[:2], "4-M16", *ROW[3:], 200]).context["plan"].questions


def test_a_count_added_to_a_saved_row_is_not_taken_for_no_change(preview):
    send(preview(HEADER, ROW))
    plan = preview(HEADER, [*ROW[:2], "4-M16", *ROW[3:]]).context["plan"]
    assert (plan.outcomes, plan.blocked, plan.has_open_questions) == ({"updated": 1}, 1, True)
