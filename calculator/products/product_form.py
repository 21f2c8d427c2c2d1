"""The form for a firm's product: its cells, pasted tables, PDF and confirmations."""

from dataclasses import dataclass, field

from django.http import HttpRequest

from anchorsite.accounts.models import User
from calculator.errors import RefusedError
from calculator.products.assessment_pdfs import AssessmentPdf, held_pdf, read_pdf
from calculator.products.grids import Difference, grids_for
from calculator.products.layout import Paste
from calculator.products.pasted_rows import PasteError
from calculator.products.pasting import read_paste
from calculator.products.typed_product import TypedProduct
from catalogue.assessed_format import Finding
from catalogue.models import ProductVersion


@dataclass(slots=True)
class ProductForm:
    typed: TypedProduct
    base: ProductVersion | None = None
    """The version that is being changed."""
    splitting_confirmed: bool = False
    acknowledged: list[str] = field(default_factory=list)
    pdf: AssessmentPdf | None = None
    pdf_key: str = ""
    """Set once the PDF is held on the server."""
    pastes: dict[str, Paste] = field(default_factory=dict)
    problems: list[Finding] = field(default_factory=list)
    notice: str = ""
    notice_changes: list[Difference] = field(default_factory=list)
    clashes: list[Difference] = field(default_factory=list)

    @classmethod
    def from_request(cls, request: HttpRequest, user: User, kind: str, base: ProductVersion | None) -> "ProductForm":
        form = cls(TypedProduct.from_post(kind, request.POST), base)
        if base:
            form.typed.cells["slug"] = base.product.slug
        form.splitting_confirmed = "splitting_confirmed" in request.POST
        form.acknowledged = request.POST.getlist("acknowledged")
        form._take_pastes(request)
        form._take_pdf(request, user)
        return form

    def _take_pdf(self, request: HttpRequest, user: User) -> None:
        try:
            if key := request.POST.get("pdf_key"):
                self.pdf = held_pdf(user, key)
                self.pdf_key = key
        except RefusedError as refusal:
            if "pdf" not in request.FILES:
                self.problems.append(Finding("pdf", str(refusal)))
        try:
            if "pdf" in request.FILES:
                self.pdf = read_pdf(request.FILES["pdf"])
                self.pdf_key = ""
        except RefusedError as refusal:
            self.problems.append(Finding("pdf", str(refusal)))

    def _take_pastes(self, request: HttpRequest) -> None:
        for grid in grids_for(self.typed.kind):
            text = request.POST.get(f"paste-{grid.key}", "")
            if not text.strip():
                continue
            try:
                pasted = read_paste(text, grid)
            except PasteError as cause:
                self.pastes[grid.key] = Paste(text=text, problem=f"Nothing was filled in. {cause}")
                continue
            paste = self.pastes[grid.key] = Paste(notes=pasted.notes)
            for path, value in pasted.cells.items():
                if (before := self.typed.cells.pop(path, "")) and before != value:
                    label = Difference(path, before, value).label
                    paste.notes.append(f"{label} was {before}, and is now {value or 'blank'}.")
                if value:
                    self.typed.cells[path] = value
