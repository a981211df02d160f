"""Every option, declared once, and the requests that are made of them."""
