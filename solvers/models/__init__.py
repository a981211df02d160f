"""Which casings are possible: stackings, views of segments in space, and whether pins allow any."""
