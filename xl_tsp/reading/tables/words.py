"""What a heading says about its column, in the languages that users write."""

import re
from enum import Enum
from functools import lru_cache

from xl_tsp.reading.names import plain


class Role(Enum):
    """Each value lists the role's words; one that ends in * is a stem. The first role that fits wins."""

    LATITUDE = "lat latitud* breite breitengrad широт* szerokosc 纬度 緯度 北纬"
    LONGITUDE = (
        "lon lng long longitud* lange laenge langengrad laengengrad долгот* довгот* dlugosc 经度 經度 东经"
    )
    X = "x х xcoord* coordx xpos posx easting rechtswert abscis* абсцис* 横坐标"
    Y = "y у ycoord* coordy ypos posy northing hochwert ordinate ordenada ординат* 纵坐标"
    POSITION = "coord* koord* gps latlon latlng latlong координат* 坐标 经纬度"
    TOTAL = """
        total totals totales totais sum sums suma soma somme summe gesamt σ ∑ итог* всего
        сумма суммы сума разом всього усього 合计 总计 总和 小计 min minimum minimo мин минимум мін
        мінімум max maximum maximo макс максимум avg average mean promedio mittelwert
        среднее середнє 平均 最小 最大
    """
    FROM = """
        from origin origins source src start departure origen desde salida origem partida de
        von abfahrt startort откуда из от отправлени* начало звідки від з відправлення
        початок 起点 出发 始发 起始 从
    """
    TO = """
        to destination destinations dest dst target end arrival destino hasta hacia llegada
        para chegada ate nach ziel zielort bis куда до в назначени* прибыти* конец куди
        призначення прибуття кінець 终点 目的 到
    """
    COST = """
        cost costs distanc* dist weight length km kms miles mi time duration minutes hours
        price fare costo coste custo peso tiempo tempo duracion duracao precio preco
        entfernung distanz strecke kosten zeit fahrzeit dauer preis расстояни* стоимост*
        длина время цена вес км відстан* вартіст* довжина час ціна вага 距离 里程 费用 成本 时间 权重
    """
    NAME = """
        name names city cities town place location stop customer address label site nombre
        ciudad lugar cliente nome cidade local stadt ort kunde название имя город пункт
        адрес клиент назва місто адреса 名称 城市 地点 客户
    """
    INDEX = """
        id no nr num number index code zip postcode plz cp cep node point # № n° nº codigo
        numero nummer номер код индекс індекс 编号 序号
    """
    ASIDE = """
        demand supply required rhs limit constraint check outflow inflow out in di dj ui vj
        hi hj note notes comment comments remark remarks population demanda oferta nachfrage
        bedarf спрос запас* потребност* попит примечани* примітк* 需求 备注 = <= >= ≤ ≥
    """


_TOKEN = re.compile(r"[\u4e00-\u9fff]+|[^\W\d_\u4e00-\u9fff]+|[#№∑≤≥]|[<>]?=")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_CHINESE = re.compile(r"[\u4e00-\u9fff]")
_BRACKETS = re.compile(r"[(\[（]([^)\]）]*)[)\]）]")
_LONGEST_HEADING = 5


def _pattern(role: Role) -> re.Pattern[str]:
    # Chinese sets no spaces between words.
    words = (f"*{word}*" if _CHINESE.match(word) else word for word in plain(role.value).split())
    return re.compile("|".join(word.replace("*", ".*") for word in words))


_PATTERNS = {role: _pattern(role) for role in Role}


@lru_cache(maxsize=4096)
def roles_of(heading: str) -> tuple[Role, ...]:
    """Every role that a word of the heading names. Prose has none."""
    tokens = _TOKEN.findall(plain(_HUMP.sub(" ", heading[:100])))
    if len(tokens) > _LONGEST_HEADING:
        return ()
    if len(tokens) > 1:
        # "Ciudad de destino" is no origin, nor "Время в пути" a destination.
        tokens = [token for token in tokens if token not in ("de", "в", "з", "in")]
    return tuple(role for role, pattern in _PATTERNS.items() if any(map(pattern.fullmatch, tokens)))


def role_of(heading: str) -> Role | None:
    return next(iter(roles_of(heading)), None)


def is_aside(label: str) -> bool:
    """Whether a line beside a matrix is by its label no city: "Total", "x", "Demand", but not "City 5"."""
    roles = set(roles_of(label))
    if re.search("[0-9]", label) or not roles - {Role.NAME, Role.FROM, Role.TO}:
        return False
    is_telling = roles & {Role.TOTAL, Role.LATITUDE, Role.X, Role.Y, Role.POSITION}
    return bool(is_telling) or all(map(roles_of, _TOKEN.findall(_BRACKETS.sub("", label))))


def bracketed(heading: str) -> str:
    """The "km" of "Distance (km)" or "Distance, km"."""
    inside = _BRACKETS.search(heading)
    return (inside[1] if inside else heading.rpartition(",")[2]).strip()
