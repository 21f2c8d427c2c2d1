"""The products of a project's designs, each with its assessment, from the stored results."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from calculator.documents.services.listed_designs import ListedDesign


@dataclass(slots=True)
class ProductUsed:
    maker: str
    title: str
    assessment: str
    standards: tuple[str, ...]
    document: str
    firm_version: int
    """0 unless it is the firm's own product."""
    marks: list[str] = field(default_factory=list)
    methods: dict[str, None] = field(default_factory=dict)
    earthquakes: Counter[str] = field(default_factory=Counter)
    """What page one says of earthquake, and on how many sheets."""

    @property
    def name(self) -> str:
        return self.title if self.firm_version else f"{self.maker} {self.title}"

    @property
    def earthquake(self) -> str:
        if len(self.earthquakes) == 1:
            return next(iter(self.earthquakes))
        total = len(self.marks)
        return " ".join(f"{count:,} of {total:,} marks: {text}" for text, count in self.earthquakes.items())


def products_used(designs: Iterable[ListedDesign]) -> list[ProductUsed]:
    """A product is listed again for each version of its data, and for a use that its assessment does not cover."""
    products: dict[tuple[object, ...], ProductUsed] = {}
    for design in designs:
        report = design.report
        basis = report["basis"]
        if basis is None:
            continue
        described = (
            report["maker"],
            report["product_title"],
            basis["assessment"],
            tuple(basis["standards"]),
            report["document"],
            report["firm_product"]["version"] if report["firm_product"] else 0,
        )
        product = products.setdefault(described, ProductUsed(*described))
        product.marks.append(design.label)
        product.methods[basis["method"]] = None
        product.earthquakes[report["earthquake"]] += 1
    return sorted(products.values(), key=lambda product: product.name)
