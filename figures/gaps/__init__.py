"""From a casing to the changes on a page."""
