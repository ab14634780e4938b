"""The text tables that the tools print."""

from __future__ import annotations

import dataclasses
import io
import re
import warnings
from contextlib import suppress
from typing import Any

import numpy as np

from .errors import ClvWarning, FormatError
from .files import PathOrFile, name_of, open_input
from .records import MAGIC, Array
from .schema import I32, I64, SCHEMAS, TEXT

_LISTED = [item for schema in SCHEMAS.values() for item in schema.items()]
INTEGER_NAMES = {name for name, column in _LISTED if column.dtype in (I32, I64)}
TEXT_NAMES = {name for name, column in _LISTED if column.dtype == TEXT}
OPTIONAL_NAMES = {name for name, column in _LISTED if column.optional}

# How clv-cat and clv-hydro --history mark an event whose rows belong in no result.
FAILURE = re.compile(r"(failed|partial) event \d+:|event \d+ failed:")
READ_SIZE = 1 << 20  # bytes


@dataclasses.dataclass(eq=False)
class Table:
    """`table["v2"]` is a column of the structured array `table.rows`."""

    rows: Array
    units: dict[str, str]  # "1" for a pure number, and "" if the table does not say
    comments: list[str]  # the other lines that start with #: settings, definitions and warnings

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.units)

    def __getitem__(self, key: Any) -> Any:
        return self.rows[key]

    def __contains__(self, name: str) -> bool:
        return name in self.units

    def __len__(self) -> int:
        return len(self.rows)

    def __repr__(self) -> str:
        return f"<clv.Table of {len(self)} rows: {' '.join(self.names)}>"


@dataclasses.dataclass
class Block:
    """The text of one table."""

    names: list[str] = dataclasses.field(default_factory=list)
    units: list[str] = dataclasses.field(default_factory=list)
    comments: list[str] = dataclasses.field(default_factory=list)
    lines: dict[int, str] = dataclasses.field(default_factory=dict)  # the rows, by line number

    def continues_with(self, names: list[str], units: list[str]) -> bool:
        """clv-cat repeats the heading for each event, and adds optional columns as they come."""
        count = len(self.names)
        is_same = (names[:count], units[:count]) == (self.names, self.units)
        return count == 0 or (is_same and OPTIONAL_NAMES.issuperset(names[count:]))

    def set_heading(self, names: list[str], units: list[str] | None = None) -> None:
        if len(set(names)) < len(names):
            raise FormatError(f"the heading '{' '.join(names)}' names a column twice")
        if added := names[len(self.names) :]:
            absent = "".join(" 1" if name == "weight" else " 0" for name in added)
            self.lines = {number: line + absent for number, line in self.lines.items()}
        self.names, self.units = names, units or [""] * len(names)

    def add_row(self, number: int, line: str) -> None:
        if self.names[-1] == "reason" and not line.endswith('"'):  # bare in a production's list
            *words, reason = line.split(maxsplit=len(self.names) - 1)
            line = " ".join([*words, '"' + reason.replace('"', '""') + '"'])
        # numpy.loadtxt overlooks an empty string at the very end of a line.
        self.lines[number] = line[:-1] + ' "' if line.endswith(' ""') else line


def _units(line: str) -> list[str]:
    """A unit with a blank in it, such as "1/(GeV fm)", stands in quotes."""
    return [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', line[len("units:") :])]


def _split(lines: list[str]) -> list[Block]:
    """A table ends at two blank lines, as for gnuplot, or where other columns are named."""
    blocks = [Block()]
    comments: list[str] = []  # since the last heading or row
    blanks = 0
    for number, line in enumerate(map(str.strip, lines), start=1):
        blanks = 0 if line else blanks + 1
        if blanks == 2 and blocks[-1].names:
            blocks[-1].comments += comments
            blocks.append(Block())
            comments = []
        if line.startswith("#"):
            comments.append(line[1:].strip())
            if len(comments) < 2 or not comments[-2].startswith("units:"):
                continue
            names, units = comments.pop().split(), _units(comments.pop())
            if len(names) != len(units):
                raise FormatError(f"line {number}: {len(names)} names for {len(units)} units")
            if not blocks[-1].continues_with(names, units):
                blocks.append(Block())
            blocks[-1].set_heading(names, units)
        elif line:
            if not blocks[-1].names:
                if not comments or not comments[-1]:
                    raise FormatError(f"line {number}: no '#' line before it names the columns")
                blocks[-1].set_heading(comments.pop().split())
            blocks[-1].add_row(number, line)
        else:
            continue
        blocks[-1].comments += comments
        comments = []
    if not blocks[0].names and comments and ":" not in comments[-1]:  # names, but no rows
        blocks[0].set_heading(comments.pop().split())
    blocks = [block for block in blocks if block.names]
    if not blocks:
        raise FormatError("no table" + (f"; it ends with '{comments[-1]}'" if comments else ""))
    blocks[-1].comments += comments
    return blocks


def _load(lines: list[str], dtype: Any) -> Array:
    return np.loadtxt(lines, dtype, comments="#", quotechar='"', ndmin=1)


def _is_number(word: str) -> bool:
    with suppress(ValueError):
        float(word)
        return True
    return False


def _is_word(word: str) -> bool:
    """A name or a centrality class, as opposed to a number, even a misprinted one."""
    return not _is_number(word) and re.fullmatch(r"[^-+.\d].*|[\d.]+-[\d.]+|", word) is not None


def _rows(block: Block) -> Array:
    """Columns are double precision, but for text and for the integers of clv(5), such as pdg."""
    lines = list(block.lines.values())
    first_row = dict(zip(block.names, _load(lines[:1], str))) if lines else {}
    texts = TEXT_NAMES | {name for name, word in first_row.items() if _is_word(word)}
    # Doubles would round a fingerprint, so integers are first read as words too.
    dtype = [(name, object if name in texts | INTEGER_NAMES else float) for name in block.names]
    try:
        rows = _load(lines, dtype) if lines else np.zeros(0, dtype)
        columns = {name: _convert(rows[name], name in texts) for name in block.names}
    except ValueError:
        raise _first_fault(block, texts) from None
    rows = np.zeros(len(lines), [(name, values.dtype) for name, values in columns.items()])
    for name, values in columns.items():
        rows[name] = values
    return rows


def _convert(values: Array, is_text: bool) -> Array:
    if is_text:
        return np.char.strip(values.astype(str))
    if values.dtype != object:
        return values
    with suppress(ValueError, OverflowError):
        return values.astype(np.int64)
    return values.astype(float)


def _first_fault(block: Block, texts: set[str]) -> FormatError:
    for number, line in block.lines.items():
        words = _load([line], str)
        if len(words) != len(block.names):
            heading = " ".join(block.names)
            return FormatError(f"line {number}: {len(words)} values for the columns '{heading}'")
        for name, word in zip(block.names, words):
            if name not in texts and not _is_number(word):
                return FormatError(f"line {number}: {name} is '{word}', which is no number")
    return FormatError(f"the rows under '{' '.join(block.names)}' cannot be read as numbers")


def _text(source: PathOrFile) -> tuple[str, str]:
    """The name and the content."""
    if isinstance(source, io.StringIO):
        return name_of(source), source.read()
    with open_input(source) as opened:
        opened.look_for_gzip()
        try:
            content = b"".join(iter(lambda: opened.read(READ_SIZE), b""))
        except FormatError as error:
            raise FormatError(f"{opened.name}: {error}") from None
    if content.startswith(MAGIC):
        raise FormatError(f"{opened.name}: a stream, not a table; clv.read reads it")
    return opened.name, content.decode("utf-8-sig", "replace")


def _tables(source: PathOrFile) -> tuple[str, list[Table]]:
    name, text = _text(source)
    try:
        found = [
            Table(_rows(block), dict(zip(block.names, block.units)), block.comments)
            for block in _split(text.split("\n"))
        ]
    except FormatError as error:
        raise FormatError(f"{name}: {error}") from None
    failures = [line for each in found for line in each.comments if FAILURE.match(line)]
    if failures:
        message = f"{name}: {len(failures)} failed or partial events, whose rows are included if "
        warnings.warn(f"{message}they have any; the first: {failures[0]}", ClvWarning, stacklevel=3)
    return name, found


def tables(source: PathOrFile) -> list[Table]:
    """All the tables in a file, such as those of `clv-flow yield + vn`."""
    return _tables(source)[1]


def table(source: PathOrFile) -> Table:
    """The one table in a file, with the rows of all its events."""
    name, found = _tables(source)
    if len(found) > 1:
        raise FormatError(f"{name}: {len(found)} tables, not one; clv.tables gives them as a list")
    return found[0]
