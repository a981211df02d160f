"""Total switches where junctions or pins keep the T-join from being exact (Theorem 5)."""
