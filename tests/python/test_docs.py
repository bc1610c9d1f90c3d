import re

from cohortcast._project import project_dir
from cohortcast._seeds.settings_page import page
from cohortcast.publish.lineage.project import Project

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


def test_every_model_is_described():
    described = {
        name for path in (ROOT / "models").rglob("*.yml") for name in re.findall(r"- name: (\w+)", path.read_text())
    }
    assert {path.stem for path in (ROOT / "models").rglob("*") if path.suffix in (".sql", ".py")} <= described


def test_a_model_reads_only_from_its_own_layer_and_those_before():
    order = ["staging", "base", "rates", "projection", "single_year", "derived", "evaluation", "marts"]
    project = Project(ROOT)
    models = {name: table for name, table in project.tables.items() if not table.is_input}
    layer = {name: order.index(table.path.relative_to(ROOT).parts[1]) for name, table in models.items()}
    read = {
        name: set(re.findall(r'ref\("(\w+)"', table.path.read_text()) if table.is_python else [])
        | set(re.findall(r"dbt\.(\w+)", "" if table.is_python else project.render(table)[0]))
        for name, table in models.items()
    }
    assert [(name, source) for name in models for source in read[name] if layer.get(source, 0) > layer[name]] == []
    unread = {name for name in models if layer[name] < order.index("marts")}.difference(
        *(read[name] - {name} for name in read)
    )
    assert unread == set()
