"""How the bibliographic file uses headings: snapshots, use codes and reports."""
