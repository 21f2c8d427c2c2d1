"""Reads a DXF back."""

import io

import ezdxf


def read_dxf(content):
    document = ezdxf.read(io.StringIO(content.decode(), newline=None))
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    return document


def anchors(document):
    """The centre of each circle on their layer, in order."""
    circles = document.modelspace().query('CIRCLE[layer=="ANCHORS"]')
    return sorted((round(circle.dxf.center.x, 6), round(circle.dxf.center.y, 6)) for circle in circles)


def dimensions(document):
    """Each as CAD would show it, from the distance between its points."""
    found = document.modelspace().query("DIMENSION")
    return {each.dxf.text.replace("<>", f"{round(each.get_measurement(), 4):g}") for each in found}


def words(document):
    return "\n".join(each.plain_text() for each in document.modelspace().query("MTEXT TEXT"))
