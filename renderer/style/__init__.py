"""A figure's options, and the sizes, colours and pens that follow from them."""
