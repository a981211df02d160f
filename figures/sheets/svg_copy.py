"""A copy of an SVG figure that can stand beside others in one file.

Its style sheets are resolved into each element's own `style`, as they hold for a still picture on a light screen, and
its ids get a prefix. So the copy has no selector or name by which to reach anything outside itself.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from xml.etree.ElementTree import Element

import tinycss2

from ..formats.svg.cascade import Cascade, Style
from ..formats.svg.context import Context
from ..formats.svg.declarations import declarations
from ..formats.svg.reader import Reader
from ..formats.svg.sheets import Sheets
from ..formats.svg.transforms import Matrix, fit
from ..formats.svg.tree import HREFS, SVG, XLINK, Node, Tree
from ..formats.svg.values import POINTS_PER_PIXEL
from ..page import Box, Page
from .frames import meet

_XML = "{http://www.w3.org/XML/1998/namespace}"
_XHTML = "{http://www.w3.org/1999/xhtml}"
_DROPPED = {"style", "script", "link", "title", "desc", "metadata"}
_TEXTS = ("text", "flowRoot", "foreignObject")
_ROOT_ONLY = ("x", "y", "content", "version", "baseProfile")  # draw.io keeps its source in `content`
_URL = re.compile(r"""(url\(\s*["']?#)""")
_TIMED_BY = re.compile(r"(?<![\w.-])(?=[^\W\d][\w-]*\.(?:begin|end|repeat|click|mouse))")  # begin="other.end"
_REM = re.compile(r"(?<![\w#.])(\d+\.?\d*|\.\d+)rem\b")
_LIGHT_DARK = re.compile(r"light-dark\(\s*((?:[^(),]|\([^()]*\))+),(?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)")


class SvgFigure:
    """`page` is that of the figure before it was cased, which has the same size and the same text."""

    def __init__(self, data: bytes, name: str, page: Page) -> None:
        self.page, self.size = page, (page.width / POINTS_PER_PIXEL, page.height / POINTS_PER_PIXEL)
        self._tree = Tree(data, name)
        self._cascade = Cascade(self._tree, Sheets(self._tree, self.size))
        self._rem = self._cascade.style(self._tree.root, Style()).font.rem
        self._texts: dict[Node, list[Box]] | None = None
        self.has_html = any(node.name == "foreignObject" for node in self._tree.root.subtree())

    @property
    def other_files(self) -> list[str]:
        """The style sheets and pictures that it only links to."""
        links = (_href(node) for node in self._tree.root.subtree() if node.name in ("image", "use", "feImage"))
        return [*self._cascade.sheets.unread, *(link for link in links if _is_elsewhere(link))]

    def shared_rules(self) -> Iterator[str]:
        """Its fonts and keyframes, which cannot go into an element, and are the same for every copy."""
        for node in self._tree.root.subtree():
            for rule in tinycss2.parse_stylesheet(node.words(), True, True) if node.name == "style" else ():
                kind = rule.lower_at_keyword if rule.type == "at-rule" else ""
                if kind in ("font-face", "keyframes") or (kind == "import" and "font" in rule.serialize().lower()):
                    yield rule.serialize()

    def texts(self) -> dict[Node, list[Box]]:
        """Where on the page each element with text is shown."""
        if self._texts is None:
            root, reader = self._tree.root, _TextFinder(self._tree, self._cascade, Page(*self.size))
            inner, size = fit(root.attrib, *self.size)
            context = reader.entered(root, Context(Matrix(POINTS_PER_PIXEL, d=POINTS_PER_PIXEL), self.size, Style()))
            if context:
                reader.children(root, context._replace(matrix=context.matrix @ inner, size=size))
            self._texts = reader.found
        return self._texts

    def copy(self, box: Box, prefix: str, *, closed: bool = False) -> Element:
        """As large as the page, in pixels, and without the text outside the box.

        A `closed` copy links to no other file and has no variables, which is what a rasteriser needs.
        """
        outside = set[Node]()
        if not all(meet(text, box) for text in self.page.texts):
            outside = {node for node, boxes in self.texts().items() if not any(meet(text, box) for text in boxes)}
        root = self._element(self._tree.root, Style(), prefix, outside, closed)
        for key in _ROOT_ONLY:
            root.attrib.pop(key, None)
        width, height = (f"{side:.10g}" for side in self.size)
        style = f"{root.get('style', '')};width:{width}px;height:{height}px;color-scheme:light".lstrip(";")
        root.attrib.update(width=width, height=height, style=style)
        return root

    def _element(self, node: Node, outer: Style, prefix: str, outside: set[Node], closed: bool) -> Element:
        space, _, tag = node.tag.lstrip("{").rpartition("}")
        style, element = self._cascade.style(node, outer), Element(tag)
        if node.parent and space != node.parent.tag.lstrip("{").rpartition("}")[0]:
            element.set("xmlns", space or SVG)
        for key, value in (node.attrib | self._styled(node, style, closed)).items():
            if key in HREFS and value.lstrip().startswith("#"):
                value = f"#{prefix}{value.strip()[1:]}"
            elif key in HREFS:
                if closed and _is_elsewhere(value):
                    continue
            elif key == "id":
                value = prefix + value
            elif key in ("begin", "end"):
                value = _TIMED_BY.sub(prefix, value)
            else:
                value = self._self_contained(value, prefix)
            key = key.replace(f"{{{XLINK}}}", "xlink:").replace(_XML, "xml:")
            if not key.startswith(("{", "on", "aria-")):  # another program's own, a script, or a list of ids
                element.set(key, value)
        if closed and node.name != "foreignObject":
            element.attrib.pop("requiredFeatures", None)  # browsers ignore it, and draw.io hides a complaint behind it
        element.text = node.text
        for child in node.children:
            if child not in outside and _is_shown(child):
                element.append(self._element(child, style, prefix, outside, closed))
                element[-1].tail = child.tail
            elif len(element):
                element[-1].tail = (element[-1].tail or "") + child.tail
            else:
                element.text = (element.text or "") + child.tail
        return element

    def _styled(self, node: Node, style: Style, closed: bool) -> dict[str, str]:
        """Its `style` attribute, with what the sheets add to it."""
        declared, inline = self._cascade.declared(node), node.get("style")
        rules = [rule for rule in self._cascade.rules(node) if rule.place.holds]
        names = dict.fromkeys(each.name for rule in rules for each in rule.declarations)
        own = {each.name for each in declarations(inline)}
        before = [f"{name}:{declared.values[name]}" for name in names if name not in own]
        after = [f"{name}:{declared.values[name]}" for name in names if name in own and name in declared.important]
        if closed:
            after += [f"{name}:{value}" for name, value in style.own.items() if "var(" in declared.values[name]]
        text = ";".join(filter(None, [*before, inline.strip("; \n"), *after]))
        return {"style": text} if text else {}

    def _self_contained(self, value: str, prefix: str) -> str:
        if "rem" in value:
            value = _REM.sub(lambda found: f"{float(found[1]) * self._rem:.10g}px", value)
        return _LIGHT_DARK.sub(r"\1", _URL.sub(rf"\g<1>{prefix}", value)) if "(" in value else value


class _TextFinder(Reader):
    def __init__(self, tree: Tree, cascade: Cascade, page: Page) -> None:
        super().__init__(tree, cascade, page)
        self.found: dict[Node, list[Box]] = defaultdict(list)

    def element(self, node: Node, outer: Context, use: Node | None = None) -> None:
        before = len(self.page.texts)
        super().element(node, outer, use)
        # The reader takes an HTML label's place from its fallback, so the two go together.
        labelled = node.name == "switch" and any(child.name == "foreignObject" for child in node.children)
        if (node.name in _TEXTS or labelled) and len(self.page.texts) > before:
            self.found[node] += self.page.texts[before:]


def _is_shown(node: Node) -> bool:
    """Other programs' elements mean something only within a foreignObject."""
    if node.tag.removeprefix(_XHTML) in _DROPPED or node.name in _DROPPED:
        return False
    return bool(node.name) or any(each.name == "foreignObject" for each in node.lineage())


def _href(node: Node) -> str:
    return (node.get(HREFS[0]) or node.get(HREFS[1])).strip()


def _is_elsewhere(link: str) -> bool:
    return bool(link) and not link.lstrip().startswith(("#", "data:"))
