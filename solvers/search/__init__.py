"""What the open and NP-hard cells share: annealing for casings, and CP-SAT for proofs."""
