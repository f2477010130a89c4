"""The built-in rules, a module for each family. Every rule in this package is loaded."""
