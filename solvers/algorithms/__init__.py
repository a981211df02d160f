"""General algorithms, which know nothing of casings."""
