import pytest

from calculator.engine import UnreadableError, to_flat
from calculator.engine.plate.inputs.values import read_loads
from tests.plate_pages import PLATE


@pytest.mark.parametrize(
    "given", [[{"name": "W", "Mz": 1.5}], "Name, N, Mz\nW, 0, 1.5", "Case\tM_z* (Nm)\nW\t1500", "Name;MZ\nW;1,5"]
)
def test_mz_is_read_as_t(given):
    (load,) = read_loads(given)
    assert load.as_json()["T"] == 1.5


def test_a_link_with_mz_opens_as_a_line():
    assert to_flat(PLATE | {"loads": [{"name": "W", "Mz": 1.5}]})["loads"] == "W, , , , , , 1.5"


@pytest.mark.parametrize("given", [[{"name": "W", "T": 1, "Mz": 2}], "Name, T, Mz\nW, 1, 2"])
def test_both_are_refused(given):
    with pytest.raises(UnreadableError, match=r"both T and Mz|T twice"):
        read_loads(given)
