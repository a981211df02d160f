"""Who is on top at each crossing. Nothing here knows of pages or colours."""
