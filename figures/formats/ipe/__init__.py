"""Ipe's XML files."""
