"""HTML → PDF, in helper processes."""

from calculator.printing.long_documents import PrinterLostError, print_long_document
from calculator.printing.pool import print_document, print_documents
from calculator.printing.printers import require_printer
from calculator.printing.renderer import Document, PrintingUnavailableError

__all__ = [
    "Document",
    "PrinterLostError",
    "PrintingUnavailableError",
    "print_document",
    "print_documents",
    "print_long_document",
    "require_printer",
]
