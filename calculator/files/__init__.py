"""Readers and writers of schedules, reactions and spreadsheets. Nothing here uses Django or the database."""
