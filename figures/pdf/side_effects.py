"""What else a PDF holds that cutting its pages does not reach, or spoils."""

from collections.abc import Iterable, Iterator

import pikepdf

from .file import File
from .objects import entry, items, name, number


def side_effects(file: File, cut_pages: Iterable[int]) -> Iterator[str]:
    root, information = file.pdf.Root, entry(file.pdf.trailer, "/Info")
    owners = [root, *(file.pages[page] for page in cut_pages)]
    if not owners[1:]:
        return
    # Older versions of Ipe look for their source in the first object.
    first = file.pdf.get_object(1, 0)
    if entry(root, "/PieceInfo", "/Ipe") is not None or name(entry(first, "/Type")) == "/Ipe":
        yield (
            "Ipe edits the source that it keeps inside this PDF, which has no gaps; to keep them in Ipe, run"
            " `ipetoipe -xml figure.pdf figure.ipe`, case the .ipe file, and export that"
        )
    if any(entry(owner, "/PieceInfo", "/Illustrator") is not None for owner in owners):
        yield (
            "Illustrator edits the source that it keeps inside this PDF, which has no gaps;"
            " case the figure again after you next save it there"
        )
    subject = entry(information, "/Subject")
    described = isinstance(subject, pikepdf.String) and bytes(subject).startswith((b"%3Cmxfile", b"%3CmxGraphModel"))
    attached = items(entry(root, "/Names", "/EmbeddedFiles", "/Names"))[::2]
    if described or any(isinstance(each, pikepdf.String) and b"diagram.xml" in bytes(each) for each in attached):
        yield (
            "draw.io edits the source that it keeps inside this PDF, which has no gaps;"
            " case the figure again after you next export it"
        )


def is_signed(file: File) -> bool:
    form = entry(file.pdf.Root, "/AcroForm")
    fields = items(entry(form, "/Fields"))
    return (
        entry(file.pdf.Root, "/Perms", "/DocMDP") is not None
        or int(number(entry(form, "/SigFlags"))) & 2 > 0
        or any(name(entry(field, "/FT")) == "/Sig" and entry(field, "/V") is not None for field in fields)
    )
