"""`python -m edgecasing`."""

from .app.cli.main import main

main()
