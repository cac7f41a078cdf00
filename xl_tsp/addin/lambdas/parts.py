"""The LAMBDAs that the public ones are built from.

Tests of one cell go through MAP or MAKEARRAY, since not every engine spreads ISNUMBER or VALUE over an array.
"""

from xl_tsp.addin.lambdas.named import Lambda


def _part(name: str, parameters: str, body: str, help: str) -> Lambda:
    return Lambda(f"TSP.PART.{name}", parameters, body, f"Used by the TSP functions. {help}")


PARTS = (
    _part(
        "SQUARE",
        "matrix",
        """LET(side, MIN(ROWS(matrix), COLUMNS(matrix)),
        IF(IFERROR(ROWS(matrix)=COLUMNS(matrix), TRUE), matrix,
            IF(COUNTA(TAKE(matrix, side, side))=COUNTA(matrix), TAKE(matrix, side, side),
                "#The range is not square. Select one row and one column for each city.")))""",
        "The range less its empty tail.",
    ),
    _part(
        "KIND",
        "cell",
        """IF(ISNUMBER(cell), "number", IF(ISERROR(cell), "fault", IF(TRIM(cell&"")="", "blank",
        IF(ISNUMBER(FIND("|"&UPPER(TRIM(cell&""))&"|", "|M|М|X|Х|×|∞|INF|-|--|–|—|−|")), "mark",
        IF(AND(ISTEXT(cell), ISNUMBER(VALUE(cell)), ISERROR(FIND("/", cell)), ISERROR(FIND("-", cell, 2))),
            "numeral", "word")))))""",
        "What one cell holds. A numeral is a number stored as text; a mark means no road.",
    ),
    _part(
        "COST",
        "cell",
        """IF(ISNUMBER(cell), cell, LET(kind, TSP.PART.KIND(cell),
        IF(kind="numeral", VALUE(cell), IF(OR(kind="blank", kind="mark"), "", "?"))))""",
        "One cell as a number, as blank for no road, or as ? if it is no cost.",
    ),
    _part(
        "KINDS",
        "cells",
        "MAP(cells, LAMBDA(cell, TSP.PART.KIND(cell)))",
        "What each cell holds.",
    ),
    _part(
        "LABELS",
        "grid",
        """IF(ROWS(grid)<3, 0, LET(n, ROWS(grid)-1, corner, TSP.PART.KIND(INDEX(grid, 1, 1)),
        sides, MAKEARRAY(n, 2, LAMBDA(i, j, TSP.PART.KIND(INDEX(grid, IF(j=1, 1, i+1), IF(j=1, i+1, 1))))),
        across, MAKEARRAY(n, 1, LAMBDA(i, j, TSP.PART.COST(INDEX(grid, 1, i+1)))),
        down, MAKEARRAY(n, 1, LAMBDA(i, j, TSP.PART.COST(INDEX(grid, i+1, 1)))),
        inner, MAKEARRAY(n, 1, LAMBDA(i, j, TSP.PART.KIND(INDEX(grid, i+1, i+1)))),
        named, 2*SUM((sides="word")*1)>SUM((sides<>"blank")*(sides<>"fault")),
        texts, IF(AND(SUM((sides="number")*1)=0, SUM((sides="numeral")*1)>0),
            SUM((TSP.PART.KINDS(DROP(grid, 1, 1))="numeral")*1)=0, FALSE),
        same, AND(SUM((across=down)*(across<>""))=n, SUM((across=TRANSPOSE(across))*1)=n),
        counting, AND(n>2, OR(SUM((across=SEQUENCE(n))*1)=n, SUM((across=SEQUENCE(n)-1)*1)=n)),
        marked, IF(corner="blank", OR(counting, SUM((inner="blank")*1)=0),
            AND(corner="word", SUM((inner="word")*1)=0)),
        IF(OR(named, texts, AND(same, marked)), 1, 0)))""",
        "1 if the first row and column are labels, else 0.",
    ),
    _part(
        "NUMBERS",
        "grid",
        """LET(single, TYPE(grid)<>64, first, IFERROR(IF(single, grid, INDEX(grid, 1, 1))&"", ""),
        IF(AND(LEFT(first, 1)="#", RIGHT(first, 1)="."), first,
        IF(single, "#The range holds less than two cities. Select the whole matrix.",
        LET(skip, TSP.PART.LABELS(grid), n, ROWS(grid)-skip,
            costs, MAP(IF(skip=1, DROP(grid, 1, 1), grid), LAMBDA(cell, TSP.PART.COST(cell))),
            a, IF(SEQUENCE(n)=SEQUENCE(1, n), "", costs),
            bad, MIN(IF(a="?", SEQUENCE(n, n, 0), n*n)),
            IF(bad=n*n, a, "#Row "&(INT(bad/n)+1+skip)&", column "&(MOD(bad, n)+1+skip)
                &" of the range holds an error or text. Type a number, or clear it for no road.")))))""",
        "The matrix without labels, or a sentence that says what is wrong.",
    ),
    _part(
        "PLAIN",
        "a",
        "IF(TSP.PART.LABELS(a)=0, a, IF(SEQUENCE(ROWS(a), ROWS(a))=1, 0, a))",
        "A result without labels; 0 in its corner if it would seem to have some.",
    ),
    _part(
        "SHOW",
        "grid,a,result",
        """LET(cells, IF(a<>"", result, ""),
        IF(ROWS(grid)=ROWS(a), TSP.PART.PLAIN(cells), MAKEARRAY(ROWS(grid), ROWS(grid), LAMBDA(i, j,
            IF(OR(i=1, j=1), IF(IFERROR(INDEX(grid, i, j)&"", "")="", "", INDEX(grid, i, j)),
                INDEX(cells, i-1, j-1))))))""",
        "A result with the blanks and labels of the range.",
    ),
    _part(
        "E",
        "a,values",
        """LET(v, IF(a<>"", values, 0), net, v-TRANSPOSE(v),
        g, MMULT(net, SEQUENCE(ROWS(a), 1, 1, 0)),
        IF(a<>"", g-TRANSPOSE(g)-3*net, 0))""",
        "The extended estimate of values, with 0 where a has no road.",
    ),
    _part(
        "LESS",
        "a,least",
        """MAP(a, least+0*SEQUENCE(ROWS(a), ROWS(a)), LAMBDA(x, y, IF(x="", "",
        LET(size, ABS(x)+ABS(y), IF(ABS(x-y)<=1E-12*size, 0, ROUND(x-y, MAX(3, 13-INT(LOG10(size)))))))))""",
        "A difference rounded to the digits that were typed, so that 0.3 - 0.1 - 0.2 is 0.",
    ),
    _part(
        "REDUCED",
        "a",
        """LET(less, TSP.PART.LESS(a, BYROW(a, LAMBDA(line, MIN(line)))),
        TSP.PART.LESS(less, BYCOL(less, LAMBDA(line, MIN(line)))))""",
        "M0.",
    ),
    _part(
        "ZEROS",
        "a",
        """LET(size, ABS(IF(a<>"", a, 0)), (a<>"")*(size<=MIN(1E-14, 1E-13*MAX(size))))""",
        "1 at each zero, allowing for rounding.",
    ),
    _part(
        "SCORES",
        "a,rule",
        """LET(v, IF(a<>"", a, 0), ones, SEQUENCE(ROWS(a), 1, 1, 0),
        IF(rule="dd1", TSP.PART.E(a, TSP.PART.E(a, TSP.PART.E(a, a))),
        IF(rule="extended", TSP.PART.E(a, a),
        IF(rule="sum", MMULT(v, ones)+MMULT(TRANSPOSE(ones), v),
            LET(far, 3*MAX(v)+1, others, IF(a<>"", a, far),
                total, BYROW(others, LAMBDA(line, SMALL(line, 2)))+BYCOL(others, LAMBDA(line, SMALL(line, 2))),
                IF(total>far, far, total))))))""",
        "What a rule gives each zero of M0.",
    ),
    _part(
        "ALIVE",
        "grid,a",
        """LET(n, ROWS(a), skip, ROWS(grid)-n, kinds, TSP.PART.KINDS(IF(skip=1, DROP(grid, 1, 1), grid)),
        used, (SEQUENCE(n)<>SEQUENCE(1, n))*(kinds<>"blank"),
        named, MAKEARRAY(n, 1, LAMBDA(i, j,
            IF(AND(skip=1, ISTEXT(INDEX(grid, i+skip, 1))), LEN(TRIM(INDEX(grid, i+1, 1))), 0))),
        (MMULT(used+TRANSPOSE(used), SEQUENCE(n, 1, 1, 0))+named>0)*1)""",
        "A column with 0 for each deleted slot, else 1.",
    ),
)
