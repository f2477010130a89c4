"""For rules: the language of a name. Import it where it is needed, to spare the commit hook."""

from authority_file.headings.suggestions.languages import is_english, language_of

__all__ = ["is_english", "language_of"]
