"""Searching the served file."""

from authority_file.headings.elements import BODY, GENRE, MEETING, PERSON, PLACE, TITLE, TOPIC
from authority_file.publish.served.database import TooCostlyError
from authority_file.publish.served.rows import (
    CANCELLED,
    ID,
    LCCN,
    NUMBERS,
    SUBDIVISION,
    TITLE_PART,
    WHOLE,
)
from authority_file.publish.served.search import (
    ADJACENT,
    ALL,
    AND,
    ANY,
    ANY_SUBJECT,
    EVERY_RECORD,
    EXACT,
    NOT,
    OR,
    Boolean,
    Found,
    Query,
    Term,
    search,
)

__all__ = [
    "ADJACENT",
    "ALL",
    "AND",
    "ANY",
    "EXACT",
    "NOT",
    "OR",
    "SCOPES",
    "Boolean",
    "Found",
    "Query",
    "Term",
    "TooCostlyError",
    "search",
]

SCOPES = {
    "Any heading, variant or number": (*WHOLE, *NUMBERS),
    "Every record": (EVERY_RECORD,),
    "Id or 001": (ID,),
    "LCCN": (LCCN, CANCELLED),
    "Any number": NUMBERS,
    "Name": (PERSON, BODY, MEETING, PLACE),
    "Personal name": (PERSON,),
    "Corporate name": (BODY,),
    "Meeting name": (MEETING,),
    "Geographic name": (PLACE,),
    "Title": (TITLE, TITLE_PART),
    "Subject": (TOPIC, PLACE, GENRE, ANY_SUBJECT),
    "Topical subject": (TOPIC,),
    "Genre or form": (GENRE,),
    "Subdivision": (SUBDIVISION,),
}
"""What can be searched, with the roles that a `Term` takes for it."""
