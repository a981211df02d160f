"""What a request does, whichever front end made it."""
