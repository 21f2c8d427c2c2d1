"""HTML → PDF, in helper processes."""

from calculator.printing.pool import print_document, print_documents
from calculator.printing.renderer import Document, PrintingUnavailableError, require_weasyprint

__all__ = ["Document", "PrintingUnavailableError", "print_document", "print_documents", "require_weasyprint"]
