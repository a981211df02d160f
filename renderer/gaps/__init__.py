"""From a casing and stroke widths to what stays visible of each edge."""
