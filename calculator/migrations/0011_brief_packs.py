from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("calculator", "0010_packed_reports_and_import_jobs"),
    ]

    operations = [
        migrations.AddField(
            model_name="pack",
            name="is_brief",
            field=models.BooleanField(default=False, help_text="It holds each sheet's one-page summary instead."),
        ),
    ]
