import pytest
from playwright.sync_api import expect

from cohortcast.results.report import packing, write_report
from cohortcast.results.report.coverage import share_room
from cohortcast.results.report.write import BYTES_A_NUMBER, MAX_BYTES
from support.browser import number

DETAIL = {"pyramid", "components", "migration", "fertility", "life"}
HOSTILE = [
    "<script>",
    "</script><script>alert(1)</script>",
    "<!--<img src=x onerror=alert(1)>",
    "{{ 7 * 7 }} &amp; \"'",
]


@pytest.fixture(scope="module")
def example(built, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    write_report(built("example").path, path)
    return path


@pytest.mark.parametrize("study", ["example", "wisconsin-2010", "tennessee-2010", "portugal-2013"])
def test_the_page_shows_the_numbers_of_the_database(study, built, visit, tmp_path, monkeypatch):
    results = built(study)
    monkeypatch.setattr(packing, "ROWS_A_BLOCK", 500)
    write_report(results.path, tmp_path / "report.html")
    area, name = results.rows("select area, name from areas where is_lowest order by area desc")[0]
    scenario, first, last = results.rows(
        "select scenario, launch_year, horizon_year from scenarios where not is_backtest order by scenario desc"
    )[0]
    report = visit(tmp_path / "report.html", area=area, scenario=scenario)

    def stored(columns, table, rest=""):
        return results.mapping(f"select {columns} from {table} where scenario = ? and area = ? {rest}", scenario, area)

    totals = stored("year::text, population_rounded", "population_totals")
    assert report.cards() >= DETAIL | {"trend", "areas", "findings"}
    assert report.text("#headline").startswith(name)
    assert f"from {totals[str(first)]:,} people in {first}" in report.text("#headline")
    assert report.column("#trend", 2) == totals
    counted = results.mapping("select year::text, population from population_history where area = ?", area)
    assert report.column("#trend", 1) == pytest.approx(counted, abs=0.5)

    drawn = report.drawn("trend")
    assert {str(point["x"]): point["y"] for point in drawn["Projected"]} == totals
    upper = stored("year, upper", "intervals", "and probability = 0.8")
    [has_odds] = stored("area, has_odds", "interval_bases").values()
    assert drawn[f"{'80%' if has_odds else 'Inner'} range, high"][-1] == {"x": last, "y": round(upper[last])}

    women = f"and year = {last} and sex = 'female' group by 1"
    pyramid = stored("age_from // 5, sum(population_rounded)", "population", women)
    assert report.drawn("pyramid")[f"Females, {last}"] == [pyramid[age] for age in sorted(pyramid, reverse=True)]
    deaths = stored("year, deaths", "component_totals")
    assert report.drawn("components")["Deaths"] == [-round(deaths[year]) for year in sorted(deaths)]
    migrants = sum(stored("year, net_migrants", "component_totals").values()) / (last - first)
    assert sum(report.column("#migration", 1).values()) == pytest.approx(migrants, abs=1)
    fertility = stored("year::text, value", "indicators", "and indicator = 'total_fertility'")
    assert report.column("#fertility", 1) == pytest.approx(fertility, abs=0.0051)
    life = stored("year::text, value", "indicators", "and indicator = 'life_expectancy_male'")
    assert report.column("#life", 2) == pytest.approx(life, abs=0.051)
    households = stored("year::text, households", "summary_households")
    assert report.column("#households", 1) == pytest.approx(households, abs=0.5)
    assert ("households" in report.cards()) == bool(households)
    assert set(report.texts("#findings li")) >= set(stored("message, 1", "findings"))
    assert report.text("#coverage") == ""


def test_the_keyboard_chooses_an_area_a_scenario_and_a_year_and_the_link_follows(example, visit):
    report = visit(example)
    page, keys = report.page, report.page.keyboard
    assert report.text("h1") == "North Averly"
    keys.press("Tab")
    keys.type("nowhere")
    assert report.text("#match-count") == "No area matches."
    page.fill("#search", "MILL averly")
    keys.press("Enter")
    expect(page.locator("h1")).to_have_text("Millrace")
    keys.press("Tab")
    keys.press("End")
    expect(page.locator("#basis")).to_contain_text("Nobody moves")
    assert page.url.endswith("#area=03013&scenario=closed")

    page.focus("#year")
    keys.press("ArrowLeft")
    assert report.text("#pyramid .lead").startswith("In 2045")
    page.go_back()
    expect(page.locator("#scenario")).to_have_value("baseline")
    page.focus("#trail a")
    keys.press("Enter")
    expect(page.locator("h1")).to_have_text("North Averly")
    expect(page.locator("h1")).to_be_focused()


def test_areas_sort_and_scenarios_stand_side_by_side(example, built, visit):
    report = visit(example, area="no such place")
    assert "“no such place”, which is not in this page" in report.text("#notice")
    report.page.press("#sort-percent", "Enter")
    percents = list(report.column("#areas", 4).values())
    assert len(percents) == 8
    assert percents == sorted(percents, reverse=True)
    report.page.keyboard.press("Enter")
    assert list(report.column("#areas", 4).values()) == sorted(percents)
    ends = built("example").column(
        "select population_rounded from population_totals where area = '03' and year = 2050 order by 1"
    )
    assert sorted(report.column("#scenarios .body > .scroll", 2).values()) == ends


def test_the_scale_starts_at_zero_unless_it_says_otherwise(example, visit):
    report = visit(example)
    lowest = "Chart.getChart(document.querySelector('#trend canvas')).scales.y.min"
    assert report.page.evaluate(lowest) == 0
    report.page.check("#zoom")
    assert report.page.evaluate(lowest) > 0
    assert "zero" in report.text("#trend .caption")


def test_it_fits_a_phone_and_every_chart_has_words_and_a_table(example, visit):
    report = visit(example, width=340)
    report.page.locator("details").evaluate_all("all => all.forEach(details => details.open = true)")
    assert report.page.evaluate("document.documentElement.scrollWidth") <= 340
    figures = report.page.locator("figure").count()
    assert figures >= 9
    assert report.page.locator("figure:has(canvas[role=img][aria-label]):has(tbody tr)").count() == figures


def test_charts_are_redrawn_for_paper_and_back(example, visit):
    page = visit(example).page
    widths = "Object.values(Chart.instances).map(chart => chart.width)"
    on_screen = page.evaluate(widths)
    page.evaluate(f"addEventListener('beforeprint', () => {{ window.onPaper = {widths} }})")
    assert 4 <= page.pdf().count(b"/Type /Page\n") <= 7
    assert set(page.evaluate("onPaper")) == {328, 680}
    page.wait_for_function(f"expected => String({widths}) == expected", arg=on_screen)


def test_hostile_names_stay_text(altered, visit):
    names = ", ".join(f"$${name}$$" for name in HOSTILE)
    path = altered(f"""
        update areas set name = [{names}][sort_order % 4 + 1], level = $${HOSTILE[1]}$$;
        update findings set message = $${HOSTILE[2]}$$;
        update scenarios set method = $${HOSTILE[1]}$$;
    """)
    report = visit(path, area="03001", scenario=HOSTILE[2])
    assert set(report.texts("#areas tbody a")) == set(HOSTILE)
    assert set(report.texts("#findings li")) <= {HOSTILE[2], *(f"{n}: {HOSTILE[2]}" for n in ["Whole study", *HOSTILE])}
    report.page.fill("#search", "</script>")
    report.page.click("#match-0")
    expect(report.page.locator("h1")).to_have_text(HOSTILE[1])
    assert report.page.title().startswith(HOSTILE[1])
    assert report.page.locator("img, main script, header script").count() == 0


def test_backtests_are_results_and_not_choices_and_an_empty_area_reads_sensibly(altered, visit):
    path = altered("""
        update scenarios set is_backtest = true where scenario = 'mmwd';
        delete from backtest_accuracy;
        delete from backtest_errors;
        insert into backtest_accuracy values
            ('wisconsin', 2010, 10, 'total', 'all', 'all', 8, 2.54, 3, -1.2, 0),
            ('wisconsin', 2010, 5, 'total', 'all', 'all', 8, 1.5, 3, -1.2, 0),
            ('wisconsin', 2010, 10, 'age', 'all', 'all', 80, 9, 9, 9, 9),
            ('no_change', 2010, 10, 'total', 'all', 'all', 8, 7, 8, -6, 0);
        insert into backtest_errors by name
        select 'wisconsin' as forecast, 2010 as launch_year, 10 as horizon, '03011' as area,
            50 as projected, 0 as observed;
        update population_totals set population_rounded = 0 where area = '03011';
        update population set population_rounded = 0 where area = '03011';
        delete from indicators where area = '03011';
    """)
    report = visit(path, area="03011")
    assert report.texts("#scenario option") == ["Baseline", "High migration", "Closed"]
    assert report.column("#backtest figure", 2) == {"Wisconsin method": 2.5, "No change": 7}
    assert [number(cell) for cell in report.rows("#backtest .body > .scroll")[0][2:4]] == [50, 0]
    assert "has no residents in 2020" in report.text("#headline")
    assert not any(word in report.text("main") for word in ("NaN", "undefined", "null", "Infinity", "false"))


def test_a_page_that_would_be_too_large_keeps_totals_and_says_so(built, visit, tmp_path, monkeypatch):
    monkeypatch.setattr("cohortcast.results.report.write.BYTES_A_NUMBER", 3000)
    path = tmp_path / "report.html"
    write_report(built("example").path, path)
    assert visit(path).cards() >= DETAIL
    report = visit(path, area="03011", scenario="closed")
    assert report.cards() & DETAIL == set()
    assert report.cards() >= {"trend", "scenarios", "areas"}
    assert "only totals are shown" in report.text("#notice")
    assert "detail for only" in report.text("#coverage")


WARNED = """
    delete from findings where severity = 'warning';
    insert into findings by name
    select 'warning' as severity, 'odd' as code, *
    from (values
        ('baseline', '03011', '<b>Too few.</b>'), ('baseline', '03011', 'Too old.'), ('baseline', '03013', 'Too many.'),
        ('closed', '03001', 'Closed in.'), ('mmwd', '00', 'A reference.'), ('mmwd', null, 'A stray file.')
    ) as rows (scenario, area, message)
"""


def test_the_front_page_leads_to_each_warned_area_whose_page_opens_with_its_warnings(altered, visit):
    report = visit(altered(WARNED))
    assert report.text("#alerts").startswith("Warnings in 2 other areas: Millrace, Far Tansy.")
    report.page.click("#list-warned")
    assert report.column("#areas", 5) == {"Far Tansy": 2, "Millrace": 1}
    report.page.click("#alerts a:text('Far Tansy')")
    expect(report.page.locator("h1")).to_have_text("Far Tansy")
    assert report.texts("#alerts li") == ["<b>Too few.</b>", "Too old."]
    assert report.texts("#alerts a") == ["Millrace"]
    report.page.select_option("#scenario", "high_migration")
    expect(report.page.locator("#alerts")).to_be_hidden()
    assert len(report.rows("#areas")) == 8


def test_warnings_of_the_study_and_of_areas_without_a_page_are_on_every_page(altered, visit):
    report = visit(altered(WARNED), area="03001", scenario="mmwd")
    assert report.text("#alerts").startswith("The study as a whole has 2 warnings.")
    assert report.texts("#findings .warnings li") == ["Whole study: A stray file.", "Veldoria: A reference."]


def test_an_area_without_detail_keeps_its_warnings(altered, visit, monkeypatch):
    monkeypatch.setattr("cohortcast.results.report.write.BYTES_A_NUMBER", 3000)
    report = visit(altered(WARNED.replace("'closed', '03001'", "'closed', '03011'")), area="03011", scenario="closed")
    assert report.cards() & DETAIL == set()
    assert report.texts("#alerts li") == ["Closed in."]


def test_the_limit_of_size_is_kept(example, built, tmp_path):
    limit = example.stat().st_size - 10_000
    write_report(built("example").path, tmp_path / "report.html", max_bytes=limit)
    assert (tmp_path / "report.html").stat().st_size <= limit


def test_room_goes_to_totals_and_then_to_the_main_scenario():
    room = int(MAX_BYTES / BYTES_A_NUMBER)
    assert share_room(room, 50, 73, 7, 3).detailed_in_others == 73
    counties = share_room(room, 50, 3_195, 7, 3)
    assert (counties.scenarios, counties.areas, counties.detailed_in_main) == (50, 3_195, 3_195)
    assert 52 <= counties.detailed_in_others < 3_195
    tracts = share_room(room, 50, 88_195, 7, 3)
    assert tracts.areas == 88_195
    assert 1 < tracts.scenarios < 50
    assert 3_195 <= tracts.detailed_in_main < 88_195
