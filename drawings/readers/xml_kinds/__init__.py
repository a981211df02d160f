"""The kinds of XML that hold graphs."""
