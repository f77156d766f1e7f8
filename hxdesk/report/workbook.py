"""A sheet as an xlsx workbook: numbers stay numbers, and text never becomes a formula."""

import io
import math
import re
import tempfile
import unicodedata
from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import CellBlankTuple, Worksheet

from hxdesk.optimise.monitor import Monitor, Progress
from hxdesk.report.drawing.shapes import Drawing
from hxdesk.report.sheet import COLUMNS, Beside, Cell, Content, Line, Part, Sheet, Style, parts_of

_LETTERS = [xl_col_to_name(column) for column in range(COLUMNS)]
_COLUMN_WIDTH = 5.4  # characters, with the cell's padding
_COLUMN_PIXELS = 38
_LINE_HEIGHT = 14  # points
_POINT = 4 / 3  # pixels
_PICTURE_ROW = 40  # pixels
_LOGO_COLUMNS = 5
# Every system has this font or one of its widths. A stand-in would stretch columns and pictures.
_FONT = {"font_name": "Arial", "font_size": 10}
_TALLEST_ROW = 409  # points; this and the next are Excel's limits
_LONGEST_NAME = 31  # UTF-16 units
_PAPER_CODES = {"Letter": 1, "A4": 9}
_FILLS = {
    Style.HEAD: "#DCE5F0",
    Style.COLUMN_HEAD: "#DCE5F0",
    Style.LABEL: "#F6F7F9",
    Style.UNIT: "#F6F7F9",
}
_BOLD = (Style.TITLE, Style.HEAD, Style.COLUMN_HEAD, Style.ALERT)
_CENTRED = (Style.COLUMN_HEAD, Style.VALUE, Style.ALERT)
_NOT_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_STAGE = "Writing the workbook"
_FILLING_SHARE = 0.85  # of the time; the rest is packing

_NUMBER = re.compile(r"(?P<fraction>(\d+ )?\d+/\d+)|[^ .]*(\.(?P<decimals>\d+))?\S*")

Formats = Callable[[Style, str, bool], Any]


class Picture(NamedTuple):
    png: bytes
    width: int
    height: int


class Pictures(NamedTuple):
    """`of` paints a drawing."""

    of: Callable[[Drawing], Picture]
    logo: Picture | None


class _Tab(Worksheet):  # type: ignore[misc]
    """Adds what a thousand tabs need: speed, few open files, and Stop while packing.

    Five cells in six are blanks under a merge, there for its border, so they get a short way.
    """

    before_packing: Callable[[], None]
    plain: Any

    def merge_across(self, row: int, first: int, last: int, look: Any) -> None:
        """As `merge_range`, without its search for overlaps."""
        self.write_blank(row, last, None, look)
        cells = self.table[row]
        cells.update(dict.fromkeys(range(first, last), cells[last]))
        self.merge.append([row, first, row, last])

    def put_aside(self) -> None:
        self._opt_close()

    def _write_cell(self, row: int, column: int, cell: Any) -> None:
        if isinstance(cell, CellBlankTuple):
            self.fh.write(f'<c r="{_LETTERS[column]}{row + 1}" s="{cell.format._get_xf_index()}"/>')
        else:
            super()._write_cell(row, column, cell)

    def _assemble_xml_file(self) -> None:
        try:
            self.before_packing()
            super()._assemble_xml_file()
        finally:
            self.row_data_fh.close()
            self.fh.close()


def workbook_bytes(
    sheet: Sheet, paper: str, monitor: Monitor | None = None, pictures: Pictures | None = None
) -> bytes:
    """Without `pictures`, it has neither drawings nor logo."""
    monitor, content = monitor or Monitor(), io.BytesIO()

    def report_packing(place: int) -> None:
        share = (1 - _FILLING_SHARE) * place / len(book.worksheets())
        monitor.step(Progress(_STAGE, _FILLING_SHARE + share))

    with tempfile.TemporaryDirectory(prefix="hxdesk-", ignore_cleanup_errors=True) as scratch:
        book = Workbook(
            content,
            {"constant_memory": True, "tmpdir": scratch, "default_format_properties": _FONT},
        )
        book.set_properties({"author": sheet.footer})
        formats, taken = cache(partial(_new_format, book)), {"history"}  # Excel keeps that name
        for part, blocks in parts_of(sheet.every_block(monitor, _STAGE, _FILLING_SHARE)):
            if pictures or not any(isinstance(b, Drawing) and b.scale for b in blocks):
                tab = book.add_worksheet(_tab_name(part.name, taken), _Tab)
                tab.plain = book.formats[0]
                tab.before_packing = partial(report_packing, tab.index)
                try:
                    _set_up(tab, part, blocks, paper)
                    _fill(tab, blocks, formats, pictures)
                finally:
                    tab.put_aside()
        try:
            book.close()
        except FileCreateError as error:
            raise OSError(str(error)) from error
    for tab in book.worksheets():  # they are in cycles, whose collection would hold the window
        vars(tab).clear()
    return content.getvalue()


def _tab_name(wanted: str, taken: set[str]) -> str:
    """One that Excel takes, which is added to `taken`. A long tag is cut before the last word."""
    words = re.sub(r"[\\/*?:\[\]']", " ", _NOT_XML.sub(" ", wanted)).split() or ["Sheet"]
    start, end = " ".join(words[:-1]), _cut(words[-1], _LONGEST_NAME - 10)
    number, ending = 1, end
    while True:
        name = f"{_cut(start, _LONGEST_NAME - _units(ending) - 1).rstrip()} {ending}".strip()
        if name.casefold() not in taken:
            taken.add(name.casefold())
            return name
        number += 1
        ending = f"{end} {number}"


def _units(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


def _cut(text: str, units: int) -> str:
    return text.encode("utf-16-le")[: 2 * units].decode("utf-16-le", "ignore")


def _set_up(tab: _Tab, part: Part, blocks: list[Content], paper: str) -> None:
    """For printing. Only one line of headings can be repeated on each page."""
    tab.hide_gridlines(2)
    tab.fit_to_pages(1, int(part.form or any(isinstance(block, Drawing) for block in blocks)))
    tab.set_paper(_PAPER_CODES[paper])
    tab.set_margins(0.5, 0.5, 0.5, 0.5)
    tab.set_column_pixels(0, COLUMNS - 1, _COLUMN_PIXELS)
    heads = [
        row
        for row, line in enumerate(blocks)
        if isinstance(line, tuple) and line[-1].style is Style.COLUMN_HEAD
    ]
    if len(heads) == 1 and not part.form:
        tab.repeat_rows(heads[0])


def _fill(tab: _Tab, blocks: list[Content], formats: Formats, pictures: Pictures | None) -> None:
    row = 0
    for block in blocks:
        if isinstance(block, Beside):
            lines = enumerate(block.lines, row)
            height = sum(_write_line(tab, place, line, formats) for place, line in lines)
            if pictures:
                first = sum(cell.span for cell in block.lines[0])
                _place(tab, pictures.of(block.drawing), block.drawing.title, row, first, height)
            row += len(block.lines)
        elif isinstance(block, Drawing) and pictures:
            rows = math.ceil(COLUMNS * _COLUMN_PIXELS * block.height / block.width / _PICTURE_ROW)
            _place(tab, pictures.of(block), block.title, row, 0, rows * _PICTURE_ROW)
            for place in range(row, row + rows):
                tab.set_row_pixels(place, _PICTURE_ROW)
                tab.write_blank(place, 0, None, tab.plain)  # a row with no cell loses its height
            row += rows
        else:
            if isinstance(block, tuple):
                height = _write_line(tab, row, block, formats)
                if pictures and pictures.logo and block[0].style is Style.TITLE:
                    _place(tab, pictures.logo, "Logo", row, COLUMNS - _LOGO_COLUMNS, height)
            row += 1


def _place(tab: _Tab, picture: Picture, name: str, row: int, column: int, height: float) -> None:
    """In the middle of the room from that cell to the right edge, and `height` pixels down."""
    width = (COLUMNS - column) * _COLUMN_PIXELS
    scale = min((width - 4) / picture.width, (height - 4) / picture.height)
    options = {
        "image_data": io.BytesIO(picture.png),
        "x_scale": scale,
        "y_scale": scale,
        "x_offset": int(width - scale * picture.width) // 2,
        "y_offset": int(height - scale * picture.height) // 2,
        "description": name,
    }
    tab.insert_image(row, column, f"{name}.png", options)


def _write_line(tab: _Tab, row: int, line: Line, formats: Formats) -> float:
    """Returns its height in pixels."""
    # Merged cells do not grow with their text.
    wraps = max(3 if line[0].style is Style.TITLE else 1, *map(_lines_of_text, line))
    points = min(_LINE_HEIGHT * wraps, _TALLEST_ROW)
    tab.set_row(row, points)
    column = 0
    for cell in line:
        is_number = cell.number is not None and math.isfinite(cell.number)
        like_formula = not is_number and cell.text.startswith(("=", "+", "-", "@"))
        look = formats(cell.style, _number_format(cell) if is_number else "General", like_formula)
        if cell.span > 1:
            tab.merge_across(row, column, column + cell.span - 1, look)
        if is_number:
            tab.write_number(row, column, cell.number, look)
        elif cell.text:
            tab.write_string(row, column, _plain(cell.text), look)
        else:
            tab.write_blank(row, column, None, look)
        column += cell.span
    return int(_POINT * points)


def _plain(text: str) -> str:
    """XlsxWriter takes text between <r> and </r> for XML of its own, unless a space follows."""
    return _NOT_XML.sub(" ", text) + " " * (text.startswith("<r>") and text.endswith("</r>"))


def _lines_of_text(cell: Cell) -> int:
    room = cell.span * _COLUMN_WIDTH * (0.75 if cell.style is Style.TITLE else 1.1)
    return sum(math.ceil(_width(text) / room) or 1 for text in cell.text.split("\n"))


def _width(text: str) -> int:
    """In characters; those of Chinese, Japanese and Korean take two."""
    if text.isascii():
        return len(text)
    return sum(1 + (unicodedata.east_asian_width(sign) in "WF") for sign in text)


def _new_format(book: Any, style: Style, number_format: str, like_formula: bool) -> Any:
    look = {
        "font_size": 14 if style is Style.TITLE else 10,
        "bold": style in _BOLD,
        "align": "center" if style in _CENTRED else "left",
        "valign": "vcenter",
        "text_wrap": True,
        "border": 1,
        "border_color": "#8A929B",
        "num_format": number_format,
        "quote_prefix": like_formula,  # still text after an edit
    }
    return book.add_format(look | ({"bg_color": _FILLS[style]} if style in _FILLS else {}))


def _number_format(cell: Cell) -> str:
    """One that shows the number as the text does, with any unit after it."""
    found = _NUMBER.match(cell.text)
    assert found is not None
    number, unit = f"0.{'0' * len(found['decimals'] or '')}".rstrip("."), cell.text[found.end() :]
    if found["fraction"]:
        number = f"# ?/{found['fraction'].partition('/')[2]}"
    elif "e" in found[0]:
        number = "General"
    return f'{number}"{unit}"' if unit else number
