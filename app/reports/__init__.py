"""Scores as tables, and casings from their saved reports."""
