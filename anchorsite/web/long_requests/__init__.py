"""Runs requests that calculate for long in helper processes, and drops those that no one is waiting for.

Python runs one thread at a time, so in the server's own process such a request would slow everyone's typing.
"""

from anchorsite.web.long_requests.handing_over import LongRequests, run_in_helper
from anchorsite.web.long_requests.pool import HelperPool

__all__ = ["HelperPool", "LongRequests", "run_in_helper"]
