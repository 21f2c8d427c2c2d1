"""Schedules, reactions and sheets in; the register out."""
