"""Sheets that show finished figures themselves, each cropped from its page."""
