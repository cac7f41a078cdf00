"""Text whose columns are set apart by spaces, though its names may have spaces too."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from xl_tsp.reading.cells import Kind, kind_of
from xl_tsp.reading.numerals import is_unit

_WORD = re.compile(r'"[^"]*"|[^ \t]+')
_PHRASE = re.compile(r'"[^"]*"|[^ \t]+(?: [^ \t]+)*')
_PLAIN = re.compile(r"[0-9.,eE+\- \t]*")
_MANY_LINES = 100


class _Field(NamedTuple):
    text: str
    start: int
    end: int

    @property
    def is_word(self) -> bool:
        return not _PLAIN.fullmatch(self.text) and kind_of(self.text) is Kind.TEXT


def split_aligned(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    lines = [line.expandtabs().rstrip() for line in lines]
    used = {row: line for row, line in enumerate(lines) if line}
    if (
        len(used) > _MANY_LINES
        and all(map(_PLAIN.fullmatch, used.values()))
        and not any(line.startswith(" " * 20) for line in lines)
    ):
        yield from ((row, line.split()) for row, line in used.items())
        return
    rows = {row: _with_units(_fields(_WORD, line)) for row, line in used.items()}
    data = {row: fields for row, fields in rows.items() if _is_data(fields)}
    phrases = {field.text for row in rows.keys() - data.keys() for field in _fields(_PHRASE, lines[row])}
    data = _with_whole_labels(data, lines, phrases)
    names = {fields[0].text for fields in data.values() if fields[0].is_word}
    width = max(map(len, data.values()), default=0)
    headings = {row: _heading(lines[row], names, width) for row in rows.keys() - data.keys()}
    placed = _by_position(data)
    for row in rows:
        yield row, placed.get(row) or [field.text for field in data.get(row) or headings[row]]


def _fields(pattern: re.Pattern[str], line: str) -> list[_Field]:
    return [_Field(match[0].strip('"'), *match.span()) for match in pattern.finditer(line)]


def _joined(fields: list[_Field]) -> _Field:
    return _Field(" ".join(field.text for field in fields), fields[0].start, fields[-1].end)


def _with_units(fields: list[_Field]) -> list[_Field]:
    """ "12 km" is one cell. A lone M is no road, and a capital is more likely a city."""
    result: list[_Field] = []
    for field in fields:
        follows_number = result and result[-1].end + 1 == field.start and result[-1].text[-1:].isdigit()
        if (
            follows_number
            and field.is_word
            and is_unit(field.text)
            and (len(field.text) > 1 or not field.text.isupper())
        ):
            field = _joined([result.pop(), field])
        result.append(field)
    return result


def _is_data(fields: list[_Field]) -> bool:
    """Words, then numbers, with room for a typo or a remark; "City 1  City 2" is a header."""
    words = [field.is_word for field in fields]
    if all(words):
        return False
    tail = words[words.index(False) :]
    is_numbered = len(fields) > 3 and all(words[-2::-2][: len(fields) // 2 - 1]) and not any(words[::-2][:-1])
    if is_numbered and len({field.text for field in fields[-2::-2][:2]}) == 1:
        return False
    letters = [field.text.isalpha() and len(field.text) == 1 for field in fields]
    return not all(letters[1:]) or not any(words) if sum(tail) > 1 or letters[-1] and sum(words) > 1 else True


def _with_whole_labels(
    data: dict[int, list[_Field]], lines: list[str], phrases: set[str]
) -> dict[int, list[_Field]]:
    """Join "New York". Two words before one number are rather the ends of a road."""
    counts = {row: _leading_words(fields) for row, fields in data.items()}
    is_list = all(len(fields) - counts[row] == 1 for row, fields in data.items())
    joined = {}
    for row, fields in data.items():
        count = counts[row]
        chunks = _fields(_PHRASE, lines[row])
        if is_list and len(chunks) > 2:
            joined[row] = chunks
            continue
        if chunks[0].text in phrases and fields[0].is_word:
            count = sum(field.end <= chunks[0].end for field in fields)
        start = 1 if not count and len(fields) > 3 and _leading_words(fields[1:]) > 1 else 0
        count = count or start * _leading_words(fields[1:])
        if count > 1 and not is_list:
            fields = [*fields[:start], _joined(fields[start : start + count]), *fields[start + count :]]
        joined[row] = fields
    return joined


def _leading_words(fields: list[_Field]) -> int:
    count = 0
    while count < len(fields) and fields[count].is_word:
        count += 1
    return count


def _heading(line: str, names: set[str], width: int) -> list[_Field]:
    """A line with no numbers: the names of the columns if there are about enough, or else prose."""
    words, by_name = _fields(_WORD, line), []
    while words:
        count = max((k for k in range(1, 7) if _joined(words[:k]).text in names), default=1)
        by_name.append(_joined(words[:count]))
        words = words[count:]
    phrases = _fields(_PHRASE, line)
    if not line.endswith(":"):
        if sum(field.text in names for field in by_name) > max(
            1, sum(field.text in names for field in phrases)
        ):
            return by_name
        for fields in phrases, by_name:
            if len(fields) > 1 and -1 <= len(fields) - width <= (2 if fields is phrases else 1):
                return fields
    return [_joined(phrases)]


def _by_position(data: dict[int, list[_Field]]) -> dict[int, list[str]]:
    """Rows with empty cells, placed by where their numbers stand, if they stand in clean columns."""
    rows = {row: fields for row, fields in data.items() if len(fields) > 1 or fields[0].start > 3}
    spans: list[list[int]] = []
    for field in sorted(
        (field for fields in rows.values() for field in fields), key=lambda field: field.start
    ):
        if spans and field.start < spans[-1][1]:
            spans[-1][1] = max(spans[-1][1], field.end)
        else:
            spans.append([field.start, field.end])
    starts = [start for start, _ in spans]
    placed = {}
    for row, fields in rows.items():
        columns = [bisect_right(starts, field.start) - 1 for field in fields]
        if len(set(columns)) < len(columns):
            return {}
        texts = dict(zip(columns, (field.text for field in fields), strict=True))
        placed[row] = [texts.get(column, "") for column in range(columns[-1] + 1)]
    widest = max(map(len, rows.values()), default=0)
    return placed if len(spans) <= max(widest, min(len(rows) + 1, widest + len(rows) // 2)) else {}
