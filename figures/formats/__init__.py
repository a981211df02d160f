"""One adapter for each format of finished figure, and what they share."""
