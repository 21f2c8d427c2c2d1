"""A benchmark is work timed beside its floor in the same run, and reported as their ratio.

Each other module here has a ``benchmarks()`` generator of ``Ratio``. It runs on a migrated, throw-away database.
"""

import time
from dataclasses import dataclass


@dataclass
class Ratio:
    work: str
    floor: str
    work_cost: float
    floor_cost: float
    at_most: float
    unit: str = "s"

    @property
    def value(self):
        return self.work_cost / self.floor_cost


def best_times(*jobs, rounds=5, repeat=1):
    """Seconds for one call of each job. They take turns, so a busy machine slows all alike; each keeps its best."""
    best = [float("inf")] * len(jobs)
    for _ in range(rounds):
        for place, job in enumerate(jobs):
            started = time.perf_counter()
            for _ in range(repeat):
                job()
            best[place] = min(best[place], (time.perf_counter() - started) / repeat)
    return best
