"""What users gain: three scores under the two rules of other programs, and as each objective leaves them."""

from collections.abc import Iterator
from pathlib import Path

from common import random_segments

import edgecasing as ec
from edgecasing.solvers.baselines import by_file_order, by_slope

FIXTURES = Path(__file__).parent.parent / "fixtures"
SCORES = {
    "min-total-switches": "total_switches",
    "min-max-tunnels": "max_tunnels",
    "min-max-tunnel-length": "max_tunnel_length",
}
FEWEST_CROSSINGS = 20  # smaller fixtures are gadgets, with little to choose


def measure() -> Iterator[str]:
    yield "Each cell is file order / slope rule / ours, weaving. A * is the best found, not proven.\n"
    yield "| drawing | crossings | switches | most tunnels on an edge | longest tunnel total |"
    yield "| --- | --: | --: | --: | --: |"
    drawings = {path.stem: ec.read(path) for path in sorted(FIXTURES.glob("*.json"))}
    for name, drawing in (drawings | {"100 random segments": ec.from_segments(random_segments(100))}).items():
        a = ec.solve(drawing).arrangement
        if len(a.points) >= FEWEST_CROSSINGS:
            cells = []
            for objective, score in SCORES.items():
                casings = by_file_order(a), by_slope(a), ec.solve(drawing, objective)
                cells.append(
                    " / ".join(f"{round(c.scores[score], 1):g}" for c in casings) + "*" * (not casings[2].optimal)
                )
            yield f"| {name} | {len(a.points):,} | {' | '.join(cells)} |"
