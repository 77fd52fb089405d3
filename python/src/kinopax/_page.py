"""The viewer's page in a notebook."""

import html


def framed(page: str) -> str:
    """Returns the page in a frame of its own, which keeps its styles and scripts from the notebook's."""
    return (f'<div><iframe srcdoc="{html.escape(page)}" sandbox="allow-scripts" title="Kino-PAX"'
            ' style="width: 100%; height: 640px; border: 0"></iframe></div>')
