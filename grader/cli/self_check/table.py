"""`grader table`."""

from pathlib import Path

import click

from grader.cli.arguments import FILE, require_page_name


@click.command("table", epilog="Example: grader table -o table.html")
@click.option("-o", "--out", type=FILE, help="Write it to this file, as a page with figures to print.")
def command(out: Path | None) -> None:
    """Show the slopes and deflections of the standard beams, for superposition."""
    from grader.files.atomic import write_atomically
    from grader.reports.case_table import table_page, table_text

    if out is None:
        click.echo(table_text())
        return
    require_page_name(out, "The table")
    write_atomically(out, table_page())
    click.echo(f"Wrote {out}")
