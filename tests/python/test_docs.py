import re

from cohortcast.study.project import project_dir
from tools.settings_page import page

ROOT = project_dir()
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_the_settings_page_is_written_from_the_seeds():
    assert (ROOT / "docs/settings.md").read_text(encoding="utf-8") == page(ROOT / "seeds/reference")


def test_links_lead_somewhere():
    links = [(path, link) for path in PAGES for link in re.findall(r"\]\(([^)#:]+)[)#]", path.read_text("utf-8"))]
    assert links
    assert [(path.name, link) for path, link in links if not (path.parent / link).exists()] == []


def test_the_tables_of_the_papers_name_real_models():
    models = {path.stem for path in (ROOT / "models").rglob("*") if path.suffix in (".sql", ".py")}
    rows = [line for path in (ROOT / "docs/methods").glob("*.md") for line in path.read_text("utf-8").splitlines()]
    named = {name for row in rows if row.count("|") == 4 for name in re.findall(r"`(\w+)`", row.split("|")[3])}
    assert len(named) > 20
    assert named - models == set()


def test_links_to_headings_find_them():
    def anchors(path):
        headings = re.findall(r"^#+ (.+)", path.read_text("utf-8"), re.MULTILINE)
        return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}

    links = [
        (path, *link) for path in PAGES for link in re.findall(r"\]\(([^)#:]*)#([^)!]+)\)", path.read_text("utf-8"))
    ]
    assert links
    assert [(path.name, to) for path, file, to in links if to not in anchors(path.parent / (file or path.name))] == []
