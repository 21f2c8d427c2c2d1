from io import BytesIO

from pypdf import PdfReader


def pdf_pages(content):
    """Each page's text, on one line."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages]


def pdf_text(content):
    return " ".join(pdf_pages(content))
