"""The kinds of JSON that hold graphs."""
