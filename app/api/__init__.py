"""The public functions. Each builds a request, runs its job and returns the result."""
