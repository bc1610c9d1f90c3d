"""The screens within real builds."""

from cohortcast.study.project import project_dir
from screening.codes import CODES
from support.studies import Study

SCREENS = sorted(set().union(*CODES.values()))


def test_the_example_passes_every_screen(built):
    assert built("example").rows("select area, message from findings where list_contains(?, code)", SCREENS) == []


def test_a_collapse_is_published_with_its_figures_and_a_cure(tmp_path):
    study = Study()
    example = Study.read(project_dir() / "seeds/example")
    for table in ("areas", "subgroups", "population", "area_changes"):
        study.tables[table] = example.tables[table]
    study.set(launch_year=2020)
    study.add("assumptions", area="03001", year=2020, measure="net_migration_rate", value=-0.3)
    results = study.build(tmp_path)
    start, end = results.column(
        "select population from population_totals where area = '03001' and year in (2020, 2050) order by year"
    )
    message = results.value(
        "select message from findings where area = '03001' and code = 'population_collapses' and severity = 'warning'"
    )
    assert message.startswith(f"It falls from {start:,.0f} people in 2020 to {end:,.0f} in 2050.")
    assert "assume its net_migrants" in message
