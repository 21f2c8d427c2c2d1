"""HTML → PDF, in helper processes."""

from calculator.printing.pool import print_document, print_documents
from calculator.printing.printers import require_printer
from calculator.printing.renderer import Document, PrintingUnavailableError

__all__ = ["Document", "PrintingUnavailableError", "print_document", "print_documents", "require_printer"]
