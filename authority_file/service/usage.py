"""`usage scan`: recording which headings the bibliographic catalog uses."""

from authority_file.usage.scan import Scan, UnitScan
from authority_file.usage.scan import scan as scan_usage

__all__ = ["Scan", "UnitScan", "scan_usage"]
