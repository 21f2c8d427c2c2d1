"""Makes every form safe to send twice: a repeat waits for the first request, and is given its answer."""
