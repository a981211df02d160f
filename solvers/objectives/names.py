"""The objectives by name. The command line's help reads this, so it imports nothing."""

# Each is defined by the module of the same name in this folder. The first five are the paper's.
OBJECTIVE_NAMES = (
    "min-total-switches",
    "min-max-switches",
    "min-max-tunnels",
    "min-max-tunnel-length",
    "max-min-tunnel-distance",
    "min-switch-edges",
    "max-total-switches",
)
