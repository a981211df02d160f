"""What a user has stored about a document's figures: pins of either format, or a report."""

from collections.abc import Mapping

from ...drawings.errors import InputError, quote
from ..reports.json_files import named_data
from .lasting_pins import LastingPins
from .numbered_pins import pin_by_number
from .pin_records import LASTING_FORMAT, is_lasting
from .saved_reports import report_of_page, restore_page
from .survey import PageFigures, Survey


class Stored:
    """The files are read once, before any page is."""

    def __init__(self, survey: Survey) -> None:
        request, name = survey.request, survey.document.name
        sources = [named_data(source, f"{name}: pins") for source in request.pin_sources]
        for source, data in sources:
            if isinstance(data, Mapping) and (version := data.get("format", 1)) not in range(1, LASTING_FORMAT + 1):
                raise InputError(f"{source}: format: this version reads up to {LASTING_FORMAT}, not {quote(version)}")
        self.lasting = LastingPins([source for source in sources if is_lasting(source[1])])
        self.numbered = [(source, data) for source, data in sources if not is_lasting(data) and not _is_empty(data)]
        self.report = None if request.from_report is None else named_data(request.from_report, "report")
        of_all_pages = self.report and isinstance(self.report[1], Mapping) and "pages" in self.report[1]
        if self.numbered or (self.report and not of_all_pages):
            survey.need_one_page()

    def apply(self, page: PageFigures) -> None:
        if page.strokes is None:
            return
        for figure in page.figures:
            self.lasting.apply(figure)
        if self.report:
            restore_page(page, self.report[0], report_of_page(self.report[1], page.index))
        if self.numbered:
            pin_by_number(page, self.numbered)


def _is_empty(pins: object) -> bool:
    return isinstance(pins, Mapping) and all(isinstance(each, list | tuple) and not each for each in pins.values())
