"""Select and an entry's substitutes under many load cases, as a browser without JavaScript is sent them."""

import re

import pytest
from django.urls import reverse

from calculator import engine
from calculator.designing.services import advice
from tests.many_loads import plate_with, select_form
from tests.records import add

pytestmark = pytest.mark.slow

LIVE = {"HX-Request": "true"}


def parts_of(response):
    return [part.decode() for part in response.streaming_content]


def labelled(html, start):
    return re.findall(rf'aria-label="{start} ([^"]+)"', html)


def words(html):
    return re.sub(r"<[^>]+>", " ", html).split()


def test_select_shows_each_option_and_then_the_list_that_a_whole_page_has(signed_in, monkeypatch):
    *early, listing, _ = parts_of(signed_in.post("/select/", select_form(30)))
    assert max(len(labelled(part, "Use")) for part in early) == 1
    assert sorted(labelled("".join(early), "Use")) == sorted(labelled(listing, "Use")) != []
    assert re.search(r"0 of \d+ products done", "".join(early))
    monkeypatch.setattr(advice, "FEW_LOADS", 1000)
    whole = signed_in.post("/select/", select_form(30)).text
    assert " ".join(words(listing)) in " ".join(words(whole))


def test_an_option_that_gives_something_up_says_so_from_the_first(signed_in):
    *early, listing, _ = parts_of(signed_in.post("/select/", select_form(30) | {"finish": "galvanised"}))
    with_losses = labelled(listing.partition("give something up")[2], "Use")
    assert with_losses
    for part in early:
        if set(labelled(part, "Use")) & set(with_losses):
            assert 'class="lacks"' in part
            assert "btn-primary" not in part


def test_a_page_with_a_script_comes_at_once_and_asks_for_its_search(signed_in):
    page = signed_in.post("/select/", select_form(30) | {"scripted": ""}).text
    assert "data-starts-itself" in page
    assert not labelled(page, "Use")
    assert labelled(parts_of(signed_in.post("/select/", select_form(30), headers=LIVE))[-2], "Use")


def test_a_comparison_searches_only_what_is_ticked(signed_in):
    form = select_form(30) | {"compare": ["reo502-xtrem_M20_8.8", "reo502-xtrem_M8_5.8", "nonsense"], "live": "1"}
    page = signed_in.post("/select/", form, headers=LIVE | {"HX-Target": "comparison"}).text
    [compared] = labelled(page, "Use")
    assert "M20 grade 8.8" in compared
    assert compared in labelled(parts_of(signed_in.post("/select/", select_form(30)))[-2], "Use")


def test_a_search_that_breaks_says_that_its_list_is_not_complete(signed_in, monkeypatch):
    monkeypatch.setattr(engine.search.selection, "refits", lambda *_: 1 / 0)
    page = "".join(parts_of(signed_in.post("/select/", select_form(30))))
    assert "this list is not complete" in page
    assert "option-list" not in page


def test_substitutes_come_one_by_one_and_end_as_a_whole_page_does(signed_in, designer, project, monkeypatch):
    address = reverse("entry_substitution", args=[add(designer, project, plate_with(30) | {"depth": 90}).pk])
    *early, listing, _ = parts_of(signed_in.get(address))
    assert max(len(labelled(part, "Reply on")) for part in early) == 1
    assert sorted(labelled("".join(early), "Reply on")) == sorted(labelled(listing, "Reply on")) != []
    monkeypatch.setattr(advice, "FEW_LOADS", 1000)
    assert " ".join(words(listing)) in " ".join(words(signed_in.get(address).text))
