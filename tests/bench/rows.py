import click


def report(measure, figure, peer_time=None, unit="ms", peer="Bison"):
    if isinstance(figure, str):
        click.echo(f"  {measure:<44}{figure:>12}")
    else:
        ratio = f"  {figure / peer_time:6.2f} × {peer}" if peer_time else ""
        click.echo(f"  {measure:<44}{figure:>9.1f} {unit}{ratio}")
