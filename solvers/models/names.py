"""The models by name. The command line's help reads this, so it imports nothing heavy."""

from ...drawings.errors import unknown

MODELS = ("weaving", "stacking", "realizable")


def model_named(name: str) -> str:
    if str(name).lower() not in MODELS:
        raise unknown("model", name, MODELS)
    return name.lower()
