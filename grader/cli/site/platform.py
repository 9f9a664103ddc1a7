"""`grader admin platform`: registering an LMS from the terminal."""

from pathlib import Path

import click

from grader.cli.site.options import data_option, opened

_LMS_URL = "An address at which people open the LMS, if the other options do not name it. May be repeated."


@click.group(epilog="Example: grader admin platform link https://moodle.example.edu")
def platform() -> None:
    """Register an LMS, so that people come in from it by LTI 1.3."""


@platform.command(
    epilog="Example: grader admin platform add --issuer https://lms.example.edu --client-id 42 "
    "--deployment-id 1 --auth-url URL --token-url URL --jwks-url URL"
)
@data_option
@click.option("--issuer", required=True, help="The LMS's issuer, or platform id.")
@click.option("--client-id", required=True, help="The id that the LMS gave this tool.")
@click.option("--deployment-id", "deployments", required=True, multiple=True, help="May be repeated.")
@click.option("--auth-url", required=True, metavar="URL", help="Where the LMS signs people in.")
@click.option("--token-url", required=True, metavar="URL", help="Where it gives out access tokens.")
@click.option("--jwks-url", required=True, metavar="URL", help="Where it publishes its keys.")
@click.option("--lms-url", "addresses", multiple=True, metavar="URL", help=_LMS_URL)
@click.option("--audience", default="", help="Brightspace's OAuth2 audience.")
def add(
    data: Path | None,
    issuer: str,
    client_id: str,
    deployments: tuple[str, ...],
    addresses: tuple[str, ...],
    audience: str,
    **urls: str,
) -> None:
    """Register an LMS by hand. For one that is registered, change its URLs and add to its lists."""
    from grader.hosting.lti.describing import tool_urls
    from grader.hosting.lti.platforms import find_platform, save_platform

    with opened(data) as site:
        with site.writing() as db:
            if known := find_platform(db, issuer, client_id):
                deployments, addresses = (*known.deployments, *deployments), (*known.addresses, *addresses)
                audience = audience or known.audience
            save_platform(db, issuer, client_id, deployments, urls, addresses, audience)
        click.echo(f"{'Changed' if known else 'Registered'}. The LMS needs these addresses:")
        for name, url in tool_urls(site.last_address()).items():
            click.echo(f"{name}\t{url}")


@platform.command(epilog="Example: grader admin platform link https://moodle.example.edu")
@click.argument("addresses", metavar="URL...", nargs=-1, required=True)
@data_option
def link(addresses: tuple[str, ...], data: Path | None) -> None:
    """Print a one-time link for Dynamic Registration by the LMS at each URL."""
    from grader.hosting.lti.platforms import new_code

    with opened(data, must_exist=True) as site:
        with site.writing() as db:
            code = new_code(db, addresses)
        click.echo(f"{site.last_address()}/lti/register?code={code}")


@platform.command("rotate-key", epilog="Example: grader admin platform rotate-key")
@data_option
def rotate(data: Path | None) -> None:
    """Sign with a new key. The last one stays published until the next time."""
    from grader.hosting.lti.platforms import rotate_key

    with opened(data, must_exist=True) as site:
        rotate_key(site)
    click.echo("The site signs with a new key.")
