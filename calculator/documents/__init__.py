"""Schedules, bills, installer's cards and packs."""
