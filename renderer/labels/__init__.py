"""Text: measuring it, and finding it a place."""
