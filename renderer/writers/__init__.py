"""One writer per output format. Writers translate a scene and decide nothing."""
