"""The browsable file: a static site that works on any host and from a folder."""

from authority_file.publish.site.writing import write_site

__all__ = ["write_site"]
