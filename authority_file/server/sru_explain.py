"""SRU's explain record, in ZeeRex 2.0."""

from urllib.parse import urlsplit

from authority_file.server.cql_query import CONTEXT_SETS, INDEXES, RELATIONS
from authority_file.server.xml_replies import element, leaf

NAMESPACE = "http://explain.z3950.org/dtd/2.0/"
DC_SCHEMA = "info:srw/schema/1/dc-v1.1"
SCHEMAS = {
    "info:srw/schema/1/marcxml-v1.1": (
        *("marcxml", "marc21", "marc21-xml", "usmarc"),
        "http://www.loc.gov/marc21/slim",
    ),
    DC_SCHEMA: ("dc",),
}
"""Each schema's identifier, and the names by which clients ask for it, in lower case."""
USUAL_RECORDS, MOST_RECORDS = 10, 500


def explain(title: str, address: str) -> str:
    about = element("databaseInfo", leaf("title", title, lang="en", primary="true"))
    sets = [element("set", name=name, identifier=uri) for name, uri in CONTEXT_SETS.items()]
    indexes = element("indexInfo", *sets, *map(_index, INDEXES))
    schemas = [
        element("schema", leaf("title", names[0]), identifier=identifier, name=names[0])
        for identifier, names in SCHEMAS.items()
    ]
    configuration = element(
        "configInfo",
        leaf("default", USUAL_RECORDS, type="numberOfRecords"),
        leaf("setting", MOST_RECORDS, type="maximumRecords"),
        *[leaf("supports", relation, type="relation") for relation in RELATIONS],
        *[leaf("supports", mask, type="maskingCharacter") for mask in "*?"],
    )
    parts = (_server(address), about, indexes, element("schemaInfo", *schemas), configuration)
    return element("explain", *parts, xmlns=NAMESPACE)


def _server(address: str) -> str:
    url = urlsplit(address)
    usual_port = 443 if url.scheme == "https" else 80
    return element(
        "serverInfo",
        leaf("host", url.hostname),
        leaf("port", url.port or usual_port),
        leaf("database", url.path.lstrip("/")),
        protocol="SRU",
        version="1.2",
        transport=url.scheme,
        method="GET POST SOAP",
    )


def _index(index: str) -> str:
    context_set, _, name = index.partition(".")
    mapped = element("map", leaf("name", name, set=context_set))
    return element("index", leaf("title", INDEXES[index]), mapped, search="true", scan="false")
