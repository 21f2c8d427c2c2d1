"""Jobs whose loads follow from what the engineer knows. Each derives them, then calls the plate's or row's check."""

from calculator.engine.situations.barrier import BarrierCase
from calculator.engine.situations.kind import register_situation
from calculator.engine.situations.ledger import LedgerCase
from calculator.engine.situations.plant import PlantPlateCase, PlantRowCase


def register_situations() -> None:
    register_situation(BarrierCase, tag="Barrier post", noun="post")
    register_situation(LedgerCase, tag="Ledger", noun="ledger")
    register_situation(PlantRowCase, tag="Plant fixing", noun="foot")
    register_situation(PlantPlateCase, title="Plant on base plates", tag="Plant base plate", noun="foot")
