"""Join the template, the styles, the scripts and the data into one page."""

import base64
from importlib.resources import files

from jinja2 import Environment, StrictUndefined

_FILES = files("cohortcast.results.report")
# A licence, and then the scripts that it covers.
_CHARTS = ("LICENSE.md", "chart.umd.min.js")
_MAPS = ("d3-LICENSE.md", "d3-array.min.js", "d3-geo.min.js")


def assemble(blocks: list[str], outline: int, *, has_map: bool) -> str:
    """Return the page that holds these blocks, of which number `outline` describes the others."""
    template = Environment(autoescape=True, undefined=StrictUndefined).from_string(_read("page/report.html"))
    return template.render(
        styles=_read("page/screen.css") + _read("page/print.css"),
        libraries=[[_read(f"vendor/{name}") for name in names] for names in (_CHARTS, _MAPS)[: 1 + has_map]],
        import_map={"imports": _modules()},
        blocks=blocks,
        outline=outline,
    )


def _modules() -> dict[str, str]:
    """Give each script a data URL under its bare name, so that they import one another without a bundler."""
    scripts = sorted(_FILES.joinpath("page/scripts").iterdir(), key=lambda script: script.name)
    return {
        script.name.removesuffix(".js"): f"data:text/javascript;base64,{base64.b64encode(script.read_bytes()).decode()}"
        for script in scripts
    }


def _read(name: str) -> str:
    return _FILES.joinpath(name).read_text(encoding="utf-8")
