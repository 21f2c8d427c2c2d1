from typing import Any

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import calculator.models.report_field


def unpack_reports(apps: Any, schema_editor: Any) -> None:
    """The field of the migrations before this one reads only plain reports."""
    revisions = apps.get_model("calculator", "Revision").objects
    for pk in list(revisions.values_list("pk", flat=True)):
        report = revisions.values_list("result", flat=True).get(pk=pk)
        revisions.filter(pk=pk).update(result=models.Value(report, models.JSONField()))


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_links_and_tokens"),
        ("calculator", "0009_notes_attachments_and_basis"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        # The column stays as it is, and SQLite would copy the whole table to alter it.
        migrations.SeparateDatabaseAndState(
            state_operations=[
                migrations.AlterField(
                    model_name="revision",
                    name="result",
                    field=calculator.models.report_field.ReportField(
                        help_text="The engine's report, with its working."
                    ),
                ),
            ]
        ),
        migrations.RunPython(migrations.RunPython.noop, unpack_reports),
        migrations.CreateModel(
            name="ImportJob",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("requested_at", models.DateTimeField(auto_now_add=True)),
                ("name", models.CharField(help_text="Of the file.", max_length=255)),
                (
                    "upload_id",
                    models.UUIDField(help_text="Of a schedule. The upload goes when it is saved.", null=True),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("saved", "Saved"),
                            ("failed", "Failed"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("task_id", models.CharField(blank=True, max_length=64)),
                (
                    "attempt",
                    models.PositiveIntegerField(
                        default=0, help_text="Only the worker of the latest attempt may write."
                    ),
                ),
                ("heartbeat_at", models.DateTimeField(help_text="The last sign of life, by the database's clock.")),
                ("row_count", models.PositiveIntegerField(default=0)),
                ("rows_read", models.PositiveIntegerField(default=0)),
                ("rows_checked", models.PositiveIntegerField(default=0)),
                (
                    "outcome",
                    models.JSONField(default=dict, help_text="How many entries were created, updated and so on."),
                ),
                ("error", models.TextField(blank=True)),
                ("finished_at", models.DateTimeField(null=True)),
                (
                    "order",
                    models.BinaryField(help_text="What to save, as compressed JSON. It is emptied when the job ends."),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="import_jobs", to="calculator.project"
                    ),
                ),
                (
                    "requested_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ColumnMeaning",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("heading", models.CharField(help_text="In lower case, with single spaces.", max_length=200)),
                ("field", models.CharField(max_length=60)),
                (
                    "firm",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="column_meanings", to="accounts.firm"
                    ),
                ),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("firm", "heading"), name="one_meaning_of_a_heading")],
            },
        ),
    ]
