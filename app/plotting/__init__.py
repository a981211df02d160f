"""Casings on matplotlib axes."""
