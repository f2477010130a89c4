import signal
from contextlib import suppress

import click

from authority_file.cli.common import current_repository


@click.command("serve")
@click.option(
    "--host",
    default="127.0.0.1",
    metavar="H",
    help="The address to listen on; by default, 127.0.0.1.",
)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8210,
    metavar="N",
    help="The port; by default, 8210. With 0, any free one.",
)
@click.option("--base-url", default="", metavar="URL", help="The address that a proxy gives it.")
@click.option("--admin-email", default="", metavar="EMAIL", help="The contact for harvesters.")
@click.option("--redate", is_flag=True, help="Make every harvester take every record again.")
def command(host: str, port: int, base_url: str, admin_email: str, redate: bool) -> None:
    """Let other systems read the file, by OAI-PMH, SRU and reconciliation.

    It serves the accepted main branch, read-only, and follows it as it moves. It asks for no
    password, and only this computer can reach it unless a host is given.
    """
    from authority_file.server.running import Server

    repository = current_repository()
    with Server(
        repository, host, port, base_url=base_url, admin_email=admin_email, redate=redate
    ) as server:
        # A service manager's stop is as good as Ctrl-C.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            click.echo(f"Serving {server.branch} at {server.address}")
            click.echo("OAI-PMH is at /oai, SRU at /sru and reconciliation at /reconcile.")
            click.echo("Press Ctrl-C to stop.")
            server.wait()
