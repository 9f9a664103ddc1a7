"""`grader host`: the site."""

from pathlib import Path
from urllib.parse import urlsplit

import click

from grader.cli.site.options import data_option, opened
from grader.errors import InputError

_DEMO_FOLDER = Path("grader-demo")
_MOST_DEFAULT_WORKERS = 4


@click.command("host", epilog="Example: grader host --demo")
@data_option
@click.option(
    "--port", default=8000, show_default=True, type=click.IntRange(0, 65535), help="0 picks any free port."
)
@click.option(
    "--host", default="127.0.0.1", show_default=True, help="0.0.0.0 lets other computers connect as well."
)
@click.option("--url", metavar="PUBLIC_URL", default="", help="The address that users see, behind a proxy.")
@click.option("--workers", type=click.IntRange(1, 64), help="Processes.  [default: one a core, up to 4]")
@click.option("--demo", is_flag=True, help=f"Open an example course, by default in {_DEMO_FOLDER}.")
def command(data: Path | None, port: int, host: str, url: str, workers: int | None, demo: bool) -> None:
    """Run the site, where students hand in and instructors set and review their work."""
    from grader.web.listening import address_of, listen

    url = _public_address(url)
    with listen(host, port) as listener, opened(data or (_DEMO_FOLDER if demo else None), url) as site:
        from grader.hosting.demo import demo_tokens
        from grader.hosting.people.accounts import first_account_token
        from grader.hosting.people.mail import configured_mailer
        from grader.processes import usable_cores
        from grader.web.hosted.factory import site_app
        from grader.web.hosted.running import run_site

        app = site_app(site, configured_mailer(url))
        address = url or address_of(listener).rstrip("/")
        site.remember_address(address)
        links = (
            {f"See it as {who}": f"in/{token}" for who, token in demo_tokens(site).items()} if demo else {}
        )
        if token := first_account_token(site):
            links["Make the first account (works once)"] = f"invitation/{token}"
        click.echo(f"The site is at {address}/ (Ctrl+C stops it). Its data is in {site.name}")
        for words, path in links.items():
            click.echo(f"\n{words}:\n  {address}/{path}")
        if not url.startswith("https:") and host not in ("127.0.0.1", "::1", "localhost"):
            click.echo("\nNote: without HTTPS, others on the network can read links and passwords.", err=True)
        run_site(app, listener, workers or min(usable_cores(), _MOST_DEFAULT_WORKERS))


def _public_address(url: str) -> str:
    try:
        parts = urlsplit(url)
        is_sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_sound = False
    if url and not (is_sound and url.lower().rstrip("/") == f"{parts.scheme}://{parts.netloc.lower()}"):
        raise InputError(
            f"'{url}' cannot be the site's address. Give one with no path, like https://beams.example.edu."
        )
    return url.lower().rstrip("/")
