"""The numbers that users have stored for strokes, which go on meaning the same strokes."""
