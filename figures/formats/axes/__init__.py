"""What is already drawn on matplotlib axes."""
