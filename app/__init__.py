"""The public functions, the command line and the gallery."""
