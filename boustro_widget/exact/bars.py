"""Import this progress bar late, since tqdm brings in ipywidgets in a notebook."""

from tqdm.auto import tqdm


class Bar(tqdm):  # type: ignore[type-arg]
    # Pyodide has no threads, and tqdm warns where it cannot start the one that watches bars.
    monitor_interval = 0
