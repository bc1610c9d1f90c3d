"""What the report says of scenarios, age bands, homes and jobs, and of a study with several roots."""

from itertools import pairwise

import pytest

TO = "\N{EN DASH}"
WHAT_IFS = """
    delete from scenario_assumptions;
    insert into scenario_assumptions (scenario, area, year, year_to, sex, age_from, age_to, measure, value) values
        ('baseline', '03', 2040, null, 'female', null, null, 'life_expectancy', 85.5),
        ('mmwd', '03', 2040, null, 'female', null, null, 'life_expectancy', 85.5),
        ('baseline', '03013', 2030, null, null, null, null, 'vacancy_rate', 0.035),
        ('mmwd', '03001', 2027, 2028, null, null, null, 'extra_migrants', 2000),
        ('mmwd', '03011', 2025, 2030, null, 20, 39, 'extra_migrants', -150);
    insert into scenario_assumptions (scenario, area, year, year_to, measure, value)
    select 'mmwd', area, 2030 + n, 2031 + n, 'new_homes', 100 from areas, range(5) as years (n) where is_lowest;
    insert into scenario_assumptions (scenario, area, year, age_from, age_to, measure, value)
    select 'mmwd', '03', 2020 + n % 30, n // 30, n // 30, 'survival_ratio', 0.99 from range(3000) as cells (n);
    update run set value = 'A <b>plant</b> opens' where name = 'description' and scenario = 'mmwd';
"""


def test_a_scenario_is_put_into_words_and_set_against_the_baseline(altered, example, visit):
    report = visit(altered(WHAT_IFS), area="03001", scenario="mmwd")
    ends = example.mapping(
        "select scenario, population_rounded from population_totals where area = '03001' and year = 2050"
    )
    gap = ends["mmwd"] - ends["baseline"]
    assert report.text("#assumed .lead") == (
        "A <b>plant</b> opens. MMWD runs from 2020 to 2050. In 2050, Port Halvern has about "
        f"{float(f'{abs(gap):.3g}'):,.0f} {'more' if gap > 0 else 'fewer'} people "
        f"({abs(gap) / ends['baseline']:.1%}) than in Baseline."
    )
    assert set(report.texts("#assumed div:has(> h3:text('How it differs from Baseline')) li")) == {
        "The MMWD method is used.",
        "Migration keeps its past numbers at each age.",
        "2,000 extra migrants to Port Halvern in 2027.",
        f"150 fewer migrants to Far Tansy (ages 20{TO}39) between 2025 and 2030.",
        "500 new homes in Port Halvern between 2030 and 2035, the sum of 5 figures.",
        "4,000 new homes in 8 areas between 2030 and 2035, the sum of 40 figures.",
        "Survival in North Averly: 3,000 figures by age, sex or group, between 2020 and 2049.",
        "Not assumed here: The share of homes that are empty in Millrace: 3.5% in 2030.",
    }
    assert report.texts("#assumed div:has(> h3:text('Assumptions, as in Baseline')) li") == [
        "Life expectancy in North Averly (females): 85.5 in 2040."
    ]
    moved = example.value("select sum(net_migrants) from component_totals where scenario = 'mmwd' and area = '03001'")
    assert report.texts("#assumed li")[-1].startswith(
        f"About {float(f'{round(abs(moved) / 30):.3g}'):,.0f} more people a year"
    )
    assert "MMWD. A <b>plant</b> opens. Unlike Baseline: The MMWD method is used." in report.text(".outlines")


def test_a_variant_is_explained_with_its_figures(altered, visit):
    copies = "".join(
        f"insert into {table} select * replace ('baseline_low' as scenario) from {table} where scenario = 'baseline';"
        for table in ("scenarios", "population_totals", "run", "scenario_assumptions")
    )
    path = altered(f"""{copies}
        update run set source = 'variant', value = changes.value
        from (values ('fertility_change', '-0.1'), ('mortality_change', '0.1'), ('migration_change', '-0.002'))
            as changes (name, value)
        where scenario = 'baseline_low' and run.name = changes.name
    """)
    report = visit(path, scenario="baseline_low")
    assert report.text("#assumed .lead").startswith("This is the low variant of Baseline, with fewer births, shorter")
    assert report.texts("#assumed div:has(> h3:text('How it differs')) li") == [
        "Birth rates become 10% lower than they would be, over ten years.",
        "Each year, an area has 2 fewer net migrants for each 1,000 of its people.",
        "Death rates become 10% higher than they would be, over ten years.",
    ]


@pytest.mark.parametrize("width", [1280, 360])
def test_each_of_many_lines_has_its_own_look_and_a_name_at_its_end(altered, visit, width):
    copies = "".join(
        f"""insert into {table} select {table}.* replace ('copy_' || n as scenario)
        from {table}, range(26) as copies (n) where scenario = 'mmwd';"""
        for table in ("scenarios", "population_totals")
    )
    report = visit(altered(copies), width=width)
    looks, labels, height = report.page.locator("#scenarios canvas").evaluate("""canvas => {
        const { data, endLabels, height } = Chart.getChart(canvas);
        return [data.datasets.map(line => `${line.borderColor} ${line.borderDash}`), endLabels, height];
    }""")
    names = report.texts("#scenario option")
    assert len(set(looks)) == len(names) >= 30
    numbered = [f"{i}. {name}" for i, name in enumerate(names, 1)]
    assert report.texts("#scenarios .legend li") == numbered
    expected = numbered if width > 500 else [name.split(".")[0] for name in numbered]
    assert sorted(label["text"] for label in labels) == sorted(expected)
    assert all(lower["y"] - upper["y"] >= 13 for upper, lower in pairwise(labels))
    assert 0 < labels[0]["y"] < labels[-1]["y"] < height


def test_age_bands_have_a_chart_and_a_table(altered, visit):
    path = altered("""
        delete from age_bands;
        delete from band_population;
        insert into age_bands by name from (values ('school', 5, 17, 1), ('85+', 85, null, 2))
            as bands (band, age_from, age_to, band_order);
        insert into band_population by name
        select 'baseline' as scenario, '03' as area, * from (values
            (2020, 'school', 400), (2050, 'school', 300), (2020, '85+', 20), (2050, '85+', 50)
        ) as cells (year, band, population)
    """)
    report = visit(path)
    school = f"School (5{TO}17)"
    assert report.text("#bands .lead").endswith(f"85+ grows by 150.0%, while {school} shrinks by 25.0%.")
    assert report.column("#bands .body > .scroll", 3) == {school: -100, "85+": 30}
    assert report.drawn("bands")[school] == [{"x": 2020, "y": 0}, {"x": 2050, "y": -25}]
    report.page.check("#band-people")
    assert report.drawn("bands")["85+"] == [{"x": 2020, "y": 20}, {"x": 2050, "y": 50}]


def test_homes_and_the_labour_force_are_shown_where_they_are_known(altered, visit):
    path = altered("""
        create or replace table homes_and_jobs as
        select 'baseline' as scenario, * from (values
            ('03', 2020, 90, 100, 150, 140), ('03', 2050, 108, 120, 130, 121), ('03001', 2020, 9, 10, null, null)
        ) as cells (area, year, households, homes_needed, labour_force, jobs_supported)
    """)
    report = visit(path)
    assert report.text("#homes .lead") == "The number of homes needed rises from 100 in 2020 to 120 in 2050."
    assert report.rows("#labour") == [["2020", "150", "140"], ["2050", "130", "121"]]
    assert visit(path, area="03001").cards() & {"homes", "labour"} == {"homes"}


def test_notes_on_how_a_file_was_read_stay_off_the_printed_page(altered, visit):
    path = altered("""
        delete from findings;
        insert into findings values
            ('baseline', 'info', 'columns_matched', null, 'Read Jahr as year.'),
            ('baseline', 'warning', 'numbers_unused', null, 'A column is unused.'),
            ('baseline', 'info', 'ages_split', '03', 'Ages were split.')
    """)
    page = visit(path).page
    page.locator("#findings details").evaluate_all("all => all.forEach(details => details.open = true)")
    assert "Read Jahr" in page.inner_text("#findings")
    page.emulate_media(media="print")
    assert page.locator("#findings li:visible").all_inner_texts() == [
        "Whole study: A column is unused.",
        "Ages were split.",
    ]


def test_several_roots_open_on_the_sum_of_what_can_be_summed(altered, example, visit):
    """The counties become roots. One of them lacks a count and its households, and closes at a lower age."""
    tables = "population_totals parent_population component_totals parent_components band_population"
    path = altered(f"""
        {"".join(f"delete from {table} where area = '03';" for table in tables.split())}
        delete from population_history where area = '03011' and year = 2000;
        delete from summary_households where area = '03011';
        update population set age_from = 80, age_to = null where area = '03011' and age_from >= 80;
    """)
    report = visit(path)

    def of_state(columns, table, rest=""):
        return example.mapping(f"select {columns} from {table} where scenario = 'baseline' and area = '03' {rest}")

    assert report.text("#headline").startswith("All 8 areas together are projected to grow")
    assert report.column("#trend", 2) == of_state("year::text, population_rounded", "population_totals")
    assert set(report.column("#trend", 1)) == {"2010", "2020"}
    assert set(report.drawn("trend")) == {"Counted", "Projected"}
    assert report.cards() & {"fertility", "life", "households"} == set()
    oldest = of_state(
        "sex, sum(population_rounded)", "parent_population", "and year = 2050 and age_from >= 80 group by 1"
    )
    assert report.column("#pyramid", 4)["80+"] == oldest["female"]
    births = of_state("year, births", "component_totals")
    assert report.drawn("components")["Births"] == pytest.approx([births[year] for year in sorted(births)], abs=0.51)
    old = of_state("year, population", "band_population", "and band = '65+'")
    assert report.column("#bands .body > .scroll", 2)["65+"] == pytest.approx(old[2050], abs=0.51)
    assert len(report.rows("#areas")) == 8


def test_results_without_the_newer_tables_do_not_claim_that_nothing_is_assumed(altered, visit):
    newer = ("age_bands", "band_population", "scenario_assumptions", "homes_and_jobs", "area_shapes", "borrowed_ages")
    report = visit(altered("".join(f"drop table if exists {table};" for table in newer)), scenario="high_migration")
    assert "do not record the study's assumptions" in report.text("#assumed")
    assert "no assumed figures" not in report.text("#assumed")
    assert report.cards() & {"bands", "homes", "labour", "map"} == set()
