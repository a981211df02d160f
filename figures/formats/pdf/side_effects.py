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
    # Older versions of Ipe keep their source in the first object, and all refer to bitmaps by their objects' numbers.
    # Saving renumbers the objects, and drops those to which nothing refers.
    source = entry(root, "/PieceInfo", "/Ipe", "/Private")
    if isinstance(source, pikepdf.Stream) or name(entry(file.pdf.get_object(1, 0), "/Type")) == "/Ipe":
        intact = isinstance(source, pikepdf.Stream) and b"pdfObject=" not in file.unpack(source)
        yield (
            (
                "Ipe will open the source inside this PDF, which has no gaps"
                if intact
                else "Ipe cannot edit the cased PDF"
            )
            + "; to keep the gaps in Ipe, run `ipetoipe -xml` on the original, case that .ipe file, and export it"
        )
    if any(entry(owner, "/PieceInfo", "/Illustrator") is not None for owner in owners):
        yield (
            "Illustrator edits the source that it keeps inside this PDF, which has no gaps;"
            " case the figure again after you next save it there"
        )
    subject = entry(information, "/Subject")
    described = isinstance(subject, pikepdf.String) and str(subject).startswith(("%3Cmxfile", "%3CmxGraphModel"))
    attached = items(entry(root, "/Names", "/EmbeddedFiles", "/Names"))[::2]
    if described or any(isinstance(each, pikepdf.String) and str(each) == "diagram.xml" for each in attached):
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
