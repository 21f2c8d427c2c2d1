"""Drives an import's preview as a browser would."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse


def upload(client, project, content):
    return client.post(reverse("import", args=[project.pk]), {"file": SimpleUploadedFile("s", content)}, follow=True)


def send(page, action="save", columns=(), **more):
    """Submits the preview's form, with other meanings for some columns, by heading."""
    form = page.context["form"]
    data = {name: field.initial for name, field in form.fields.items()}
    for name, column in form.columns.items():
        data[name] = dict(columns).get(column.heading, data[name])
    data |= {"action": action, "seen": page.context["plan"].digest, **more}
    return page.client.post(page.request["PATH_INFO"], data, follow=True)
