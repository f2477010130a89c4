"""From CQL, the query language of SRU, to a search."""

import logging
import re
import threading
from functools import cache

from cql.lexer import CQLLexerError
from cql.parser import CQLParser12, CQLParserError, CQLSearchClause, CQLTriple

from authority_file.service import served_search as search
from authority_file.service.served_search import Boolean, Query, Term

CONTEXT_SETS = {
    "cql": "info:srw/cql-context-set/1/cql-v1.2",
    "rec": "info:srw/cql-context-set/2/rec-1.1",
    "dc": "info:srw/cql-context-set/1/dc-v1.1",
    "bath": "http://zing.z3950.org/cql/bath/2.0/",
    "local": "urn:authority-file:cql",
}
INDEXES = {
    "cql.serverChoice": "Any heading, variant or number",
    "cql.anywhere": "Any heading, variant or number",
    "cql.keywords": "Any heading, variant or number",
    "cql.allRecords": "Every record",
    "rec.id": "Id or 001",
    "rec.identifier": "Id or 001",
    "dc.identifier": "Any number",
    "dc.creator": "Name",
    "dc.title": "Title",
    "dc.subject": "Subject",
    "bath.lccn": "LCCN",
    "bath.name": "Name",
    "bath.personalName": "Personal name",
    "bath.corporateName": "Corporate name",
    "bath.conferenceName": "Meeting name",
    "bath.geographicName": "Geographic name",
    "bath.uniformTitle": "Title",
    "bath.topicalSubject": "Topical subject",
    "bath.genreForm": "Genre or form",
    "local.subdivision": "Subdivision",
}
"""Each index with its scope. One may be named without its context set."""
RELATIONS = {
    "=": search.ALL,
    "scr": search.ALL,
    "all": search.ALL,
    "any": search.ANY,
    "adj": search.ADJACENT,
    "==": search.EXACT,
    "exact": search.EXACT,
}
_OPERATORS = {"and": search.AND, "or": search.OR, "not": search.NOT}
# These say what is done anyway.
_MODIFIERS = {"masked", "word", "ignorecase", "ignoreaccents", "relevant"}
_LONGEST_QUERY, _LONGEST_TERM = 8000, 500
_MOST_OPERATORS, _DEEPEST = 100, 8
_ESCAPED = re.compile(r"\\(.)")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")
# In "1564?-1616" the mark is part of the heading, and no mask.
_REAL_QUESTION_MARK = re.compile(r"(?<=\d)\?(?![\w?])")

_parsing = threading.Lock()
# The library logs each syntax error that it also raises.
logging.getLogger("cql").setLevel(logging.CRITICAL)


class DiagnosticError(Exception):
    """What SRU calls a diagnostic. The numbers are those of info:srw/diagnostic/1."""

    def __init__(self, number: int, message: str, details: object = "") -> None:
        super().__init__(message)
        self.number, self.details = number, str(details)[:_LONGEST_TERM]


def parse_query(text: str) -> Query:
    if len(text) > _LONGEST_QUERY:
        raise DiagnosticError(12, "Too many characters in query", _LONGEST_QUERY)
    if _CONTROL.search(text):
        raise DiagnosticError(10, "Query syntax error", "The query has a control character.")
    try:
        with _parsing:
            root = _parser().parse(text, tracking=True).root
    except (CQLParserError, CQLLexerError) as error:
        raise DiagnosticError(10, "Query syntax error", error.args[0]) from None
    if root.sortSpecs:
        raise DiagnosticError(80, "Sort not supported")
    _require_small(root)
    return _query(root)


@cache
def _parser() -> CQLParser12:
    """Making one takes far longer than a search."""
    parser = CQLParser12()
    parser.build()
    return parser


def _require_small(root: CQLTriple | CQLSearchClause) -> None:
    waiting, operators = [(root, 0)], 0
    while waiting:
        node, depth = waiting.pop()
        if isinstance(node, CQLTriple):
            operators += 1
            waiting += [(node.left, depth), (node.right, depth + 1)]
        if operators > _MOST_OPERATORS:
            raise DiagnosticError(38, "Too many boolean operators in query", _MOST_OPERATORS)
        if depth > _DEEPEST:
            raise DiagnosticError(13, "Invalid or unsupported use of parentheses", "Too deep")


def _query(node: CQLTriple | CQLSearchClause) -> Query:
    if isinstance(node, CQLSearchClause):
        return _term(node)
    name = node.operator.value.lower()
    if name not in _OPERATORS:
        raise DiagnosticError(37, "Unsupported boolean operator", name)
    if node.operator.modifiers:
        raise DiagnosticError(46, "Unsupported boolean modifier", node.operator.modifiers[0].name)
    return Boolean(_OPERATORS[name], _query(node.left), _query(node.right))


def _term(clause: CQLSearchClause) -> Term:
    index = _index(str(clause.index or "cql.serverChoice"))
    relation = "="
    if clause.relation:
        relation = str(clause.relation.comparitor).lower().removeprefix("cql.")
        for modifier in clause.relation.modifiers or ():
            if modifier.name.basename.lower() not in _MODIFIERS:
                raise DiagnosticError(20, "Unsupported relation modifier", modifier.name)
    if relation not in RELATIONS:
        raise DiagnosticError(19, "Unsupported relation", relation)
    if len(clause.term) > _LONGEST_TERM:
        raise DiagnosticError(23, "Too many characters in term", _LONGEST_TERM)
    if not clause.term.strip() and index != "cql.allRecords":
        raise DiagnosticError(27, "Empty term unsupported")
    text = _ESCAPED.sub(lambda found: found[1].strip("*?^") or " ", clause.term)
    text = _REAL_QUESTION_MARK.sub(" ", text)
    if "^" in text[1:]:
        raise DiagnosticError(32, "Anchoring character in unsupported position", clause.term)
    return Term(search.SCOPES[INDEXES[index]], RELATIONS[relation], text)


def _index(name: str) -> str:
    # CQL 1.1 also called its own context set srw.
    wanted = name.lower().replace("srw.", "cql.", 1)
    for index in INDEXES:
        if wanted in (index.lower(), index.lower().partition(".")[2]):
            return index
    raise DiagnosticError(16, "Unsupported index", name)
