"""Edges drawn as bands, each from one point to another, as SVG."""

from itertools import pairwise

import numpy as np
from finished_figures import path


def along(start, end, shares, aside=0.0, ahead=0.0):
    """Points at these shares of the way, moved so far to the side and onwards."""
    start, way = np.array(start, float), np.subtract(end, start)
    heading = way / np.hypot(*way)
    shares, aside, ahead = (np.reshape(each, (-1, 1)) for each in (shares, aside, ahead))
    return start + shares * way + ahead * heading + aside * heading[::-1] * (-1, 1)


def wave(start, end, periods=14, swing=3, more="", loop=0):
    shares = np.linspace(0, 1, 24 * periods + 1)
    angle = 2 * np.pi * periods * shares
    return path(along(start, end, shares, swing * np.sin(angle), loop * (1 - np.cos(angle))), more)


def coil(start, end):
    return wave(start, end, 24, loop=3, more='stroke-width=".6"')


def corners(start, end, count=32, swing=3):
    return along(
        start, end, np.r_[0, (np.arange(count) + 0.5) / count, 1], np.r_[0, np.resize([swing, -swing], count), 0]
    )


def zigzag(start, end):
    return path(corners(start, end))


def beside(start, end, aside, more=""):
    return path(along(start, end, [0, 1], aside), more)


def double(start, end):
    return beside(start, end, -1.5) + beside(start, end, 1.5)


def striped(start, end):
    colours = ["black", "red", "white", "red", "black"]
    return "".join(
        beside(start, end, 1.5 * (n - 2), f'stroke="{each}" stroke-width="1.5"') for n, each in enumerate(colours)
    )


def two_coloured(start, end):
    first, second = pairwise(along(start, end, [0, 0.5, 1]))
    return path(first, 'stroke="red"') + path(second, 'stroke="blue"')


def stepped(start, end):
    steps = zip(pairwise(along(start, end, np.linspace(0, 1, 21))), np.linspace(5, 0.5, 20), strict=True)
    return "".join(path(step, f'stroke-width="{width:.2f}"') for step, width in steps)


def tapered(start, end):
    return path(along(start, end, [0, 1, 1, 0], [3, 0.3, -0.3, -3]), 'fill="black" stroke="none"', closed=True)


def spindle(start, end):
    outline = along(start, end, [0, 0.5, 1, 0.5], [0, 2.5, 0, -2.5])
    return path(outline, 'fill="black" stroke="none"', closed=True)


def ribbon(start, end):
    return path(along(start, end, [0, 1, 1, 0], [1.5, 1.5, -1.5, -1.5]), 'fill="black" stroke="none"', closed=True)


def waved_over(start, end):
    return path([start, end]) + wave(start, end, more='stroke="red"')


def twice_waved_over(start, end):
    return waved_over(start, end) + wave(start, end, 17, more='stroke="blue"')


# Each with its kind, the number of its traces, and its greatest width.
BANDS = {
    wave: ("wave", 1, 7),
    coil: ("wave", 1, 6.6),
    zigzag: ("wave", 1, 7),
    double: ("stripes", 2, 4),
    striped: ("stripes", 5, 7.5),
    two_coloured: ("steps", 2, 1),
    stepped: ("steps", 20, 5),
    tapered: ("taper", 1, 5.7),
    spindle: ("taper", 1, 5),
    ribbon: ("taper", 1, 3),
    waved_over: ("wave", 2, 7),
    twice_waved_over: ("wave", 3, 7),
}
