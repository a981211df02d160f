"""A casing as the picture that Jupyter shows for it."""

from ...solvers.casing import Casing


def default_picture(casing: Casing) -> str:
    """An SVG element in the default style. Solving alone does not import the writers."""
    from ...renderer.compose import compose
    from ...renderer.layout import lay_out
    from ...renderer.style.style import Style
    from ...renderer.writers.svg import write_svg

    return write_svg(compose(lay_out(casing.arrangement, Style()), casing).scene).decode().partition("\n")[2]
