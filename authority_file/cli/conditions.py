"""The options that choose records, for `find` and `batch`."""

import click

where_option = click.option(
    "--where", metavar="COND", multiple=True, help="Only records that meet this. May be repeated."
)
without_option = click.option(
    "--without", metavar="COND", multiple=True, help="No record that meets this. May be repeated."
)
rule_option = click.option(
    "--rule", metavar="NAME", help="Only records with a finding of this rule, accepted or not."
)
