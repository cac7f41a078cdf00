"""Text whose columns are set apart by spaces, though its names may have spaces too."""

import re
from bisect import bisect_right
from collections import Counter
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
    """Each line's number and fields. Tabs only pad."""
    used = {row: text for row, line in enumerate(lines) if (text := line.expandtabs().rstrip())}
    if (
        len(used) > _MANY_LINES
        and len({len(line.split()) for line in list(used.values())[_MANY_LINES // 2 :]}) == 1
    ):
        # In a large, even table only the first lines need a close look.
        rows = list(used)
        first = dict(_split_closely({row: used[row] for row in rows[:_MANY_LINES]}))
        if first[rows[_MANY_LINES - 1]] == used[rows[_MANY_LINES - 1]].split():
            yield from first.items()
            yield from ((row, used[row].split()) for row in rows[_MANY_LINES:])
            return
    yield from _split_closely(used)


def _split_closely(lines: dict[int, str]) -> Iterator[tuple[int, list[str]]]:
    rows = {row: _with_units(_fields(_WORD, line)) for row, line in lines.items()}
    data = {row: fields for row, fields in rows.items() if _is_data(fields)}
    phrases = {field.text for row in rows.keys() - data.keys() for field in _fields(_PHRASE, lines[row])}
    data = _with_whole_labels(data, lines, phrases)
    names = {fields[0].text for fields in data.values() if fields[0].is_word}
    width = max(map(len, data.values()), default=0)
    placed = _by_position(data)
    for row, line in lines.items():
        yield row, placed.get(row) or [field.text for field in data.get(row) or _heading(line, names, width)]


def _fields(pattern: re.Pattern[str], line: str) -> list[_Field]:
    return [_Field(match[0].strip('"'), *match.span()) for match in pattern.finditer(line)]


def _joined(fields: list[_Field]) -> _Field:
    return _Field(" ".join(field.text for field in fields), fields[0].start, fields[-1].end)


def _with_units(fields: list[_Field]) -> list[_Field]:
    """Join "12 km". A lone capital, as in "12 M", is no unit."""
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
    """Words, then numbers, with room for a typo or a remark."""
    words = [field.is_word for field in fields]
    if not any(words) or all(words):
        return not any(words)
    # "City 1  City 2" is a header, and so is "L M X".
    if len(fields) > 3 and words[-4:] == [True, False] * 2 and fields[-4].text == fields[-2].text:
        return False
    if sum(words) > 1 and all(field.text.isalpha() and len(field.text) == 1 for field in fields[1:]):
        return len({field.text for field in fields[1:]}) < len(fields) - 1
    is_prose = words[-1] and words.count(False) == 1 and len(words) > 3
    return not is_prose


def _with_whole_labels(
    data: dict[int, list[_Field]], lines: dict[int, str], phrases: set[str]
) -> dict[int, list[_Field]]:
    """Join "New York" and "Stop 1". Two words before one number are rather the ends of a road."""
    if all(len(fields) == 3 or len(fields) - _leading_words(fields) == 1 for fields in data.values()):
        chunks = {row: _fields(_PHRASE, lines[row]) for row in data}
        return {row: chunks[row] if len(chunks[row]) > 2 else fields for row, fields in data.items()}
    first_words = Counter(fields[0].text for fields in data.values() if _leading_words(fields) == 1)
    joined = {}
    for row, fields in data.items():
        # An index may stand before the name.
        start = int(len(fields) > 3 and not fields[0].is_word)
        end = start + _leading_words(fields[start:])
        first_phrase = _fields(_PHRASE, lines[row])[0]
        if fields[0].is_word and first_phrase.text in phrases:
            end = sum(field.end <= first_phrase.end for field in fields)
        elif end == 1 and not start and first_words[fields[0].text] >= max(len(data) - 2, 2):
            end += first_phrase.end > fields[0].end and fields[1].text.isdigit()
        joined[row] = [*fields[:start], _joined(fields[start:end]), *fields[end:]] if end > start else fields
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
        known = sum(field.text in names for field in by_name)
        if len(by_name) <= width + 1 and known > max(1, sum(field.text in names for field in phrases)):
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
