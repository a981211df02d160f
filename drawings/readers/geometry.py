"""Points and lines as geographers hold them: shapely's objects, WKT and GeoJSON geometries."""

import re
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from .. import limits
from ..arrays import Floats

_WKT = re.compile(r"\s*(?:SRID=\d+;)?((?:POINT|(?:MULTI)?LINESTRING)\b.*)", re.IGNORECASE | re.DOTALL)


def point_of(value: object) -> tuple[float, ...] | None:
    shape = _shape(value)
    return shape.coords[0][: 2 + shape.has_z] if shape is not None and shape.geom_type == "Point" else None


def line_of(value: object, *, with_z: bool = False) -> Floats | None:
    """The corners of a line, or of several that join into one. `with_z` keeps their third coordinate, if any."""
    shape = _shape(value)
    if shape is not None and shape.geom_type == "MultiLineString":
        import shapely

        shape = shapely.line_merge(shape) if shape.is_valid else None
    if shape is None or shape.geom_type not in ("LineString", "LinearRing"):
        return None
    corners = np.array(shape.coords)[:, : 2 + (with_z and shape.has_z)]
    if not (np.abs(corners[:, :2]) <= limits.COORDINATE).all():
        return None
    return corners[np.append(True, (corners[1:] != corners[:-1]).any(axis=1))]


def _shape(value: object) -> Any:
    """As shapely's object. None for anything that is no geometry, or an empty one."""
    text = _WKT.fullmatch(value) if isinstance(value, str) else None
    if not (text or hasattr(value, "__geo_interface__") or (isinstance(value, Mapping) and "coordinates" in value)):
        return None
    import shapely
    import shapely.geometry

    try:
        with warnings.catch_warnings(action="ignore"):
            shape = shapely.from_wkt(text[1]) if text else shapely.geometry.shape(value)
    except (shapely.errors.ShapelyError, ValueError, TypeError, AttributeError, LookupError, OverflowError):
        return None
    return None if shape.is_empty else shape
