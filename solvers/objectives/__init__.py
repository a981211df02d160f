"""One module for each objective, with everything that is particular to it."""
