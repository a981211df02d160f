"""Each command's options and the work they ask for, shared by the command line and the gallery."""
