import click

from authority_file.cli import common


@click.command("web")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="Listen on this port. By default it is 8421, or any other if that is taken.",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option(
    "--shortcut",
    is_flag=True,
    help="Put a file on your desktop that opens this workspace with a double click, and stop.",
)
def command(port: int | None, no_browser: bool, shortcut: bool) -> None:
    """Open the workspace in your browser: search, edit, propose and review.

    It is yours alone. It listens only on this computer, and wants the secret in the address that it
    prints. Ctrl-C stops it.
    """
    import threading
    import webbrowser

    from authority_file.cli.shortcut import write_shortcut
    from authority_file.web.serving import serve

    def ready(address: str) -> None:
        click.echo(f"The workspace is at {address}")
        click.echo("Leave this window open while you work. Ctrl-C stops it.")
        if not no_browser:
            # Opening some browsers returns only when they are closed.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    repository = common.current_repository()
    repository.require_work_tree()
    if shortcut:
        click.echo(f"Double-click {write_shortcut(repository.root, port)} to open the workspace.")
        return
    serve(repository, port, ready)
