"""One small adapter per input format, each onto the one builder."""
