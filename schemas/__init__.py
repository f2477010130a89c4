"""JSON Schemas and the table of MARC 21 authority definitions."""
