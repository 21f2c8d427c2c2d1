"""``python -m tests.benchmarks [NAME ...]`` runs all benchmarks, or those of the modules named."""

import importlib
import os
import pkgutil
import sys

import django
from rich.console import Console
from rich.table import Table


def main(names):
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)
    django.setup()
    from anchorsite.prepare import prepare_site

    prepare_site()
    django.conf.settings.ALLOWED_HOSTS = [*django.conf.settings.ALLOWED_HOSTS, "testserver"]
    table = Table("Work", "Floor", "Work's cost", "Floor's cost", "Ratio", "At most", "Met")
    found = [module.name for module in pkgutil.iter_modules([os.path.dirname(__file__)]) if module.name != "__main__"]
    for name in names or found:
        for ratio in getattr(importlib.import_module(f"tests.benchmarks.{name}"), "benchmarks", tuple)():
            costs = (f"{cost:.3g} {ratio.unit}" for cost in (ratio.work_cost, ratio.floor_cost))
            met = "yes" if ratio.value <= ratio.at_most else "NO"
            table.add_row(ratio.work, ratio.floor, *costs, f"{ratio.value:.2f}", f"{ratio.at_most:g}", met)
    Console(width=None if sys.stdout.isatty() else 200).print(table)


if __name__ == "__main__":
    main(sys.argv[1:])
