"""A tagged PDF's structure tree names the forms that hold its content, so it must follow a form to its copy."""

from collections.abc import Mapping

import pikepdf

from .objects import Identity, entry, items


def follow_copies(catalogue: pikepdf.Object, copies: Mapping[Identity, Mapping[Identity, pikepdf.Object]]) -> None:
    """`copies` gives for a form, and then for a page, the copy which that page draws."""
    waiting: list[tuple[object, Identity | None]] = [(entry(catalogue, "/StructTreeRoot"), None)] if copies else []
    seen = set()
    while waiting:
        node, page = waiting.pop()
        if not isinstance(node, pikepdf.Dictionary) or (node.is_indirect and node.objgen in seen):
            continue
        seen.add(node.objgen)
        if isinstance(own := entry(node, "/Pg"), pikepdf.Dictionary):
            page = own.objgen
        for key in ("/Stm", "/Obj"):  # marked content within the form, or the form as a whole
            if isinstance(form := entry(node, key), pikepdf.Stream) and (by_page := copies.get(form.objgen)):
                node[key] = by_page.get(page, form) if page else next(iter(by_page.values()))
        waiting += [(child, page) for child in items(entry(node, "/K"))]
