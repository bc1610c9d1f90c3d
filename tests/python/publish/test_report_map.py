"""The report's map, and what it says of ages that are borrowed or absent."""

import math

import pytest
import shapely
from playwright.sync_api import expect

from cohortcast.results.report import shapes

COUNTIES = [f"030{n:02}" for n in range(1, 17, 2)]
MINUS = "\N{MINUS SIGN}"


def drawn_as(**by_area):
    """SQL that gives the areas, named as a03001, these shapes and no others."""
    rows = ", ".join(f"('{area[1:]}', '{shapely.to_geojson(shape)}')" for area, shape in by_area.items())
    return f"delete from area_shapes; insert into area_shapes (area, geojson) values {rows};"


# Two rows of four counties, with Port Halvern at the top left and Oxbend at the bottom right.
GRID = {f"a{area}": shapely.box(i % 4, -(i // 4), i % 4 + 1, 1 - i // 4) for i, area in enumerate(COUNTIES)}
# Far Tansy, with 10 people, grows fiftyfold. The others change by -30%, -15%, 0, 5%, 12%, 25% and 28%.
CHANGES = f"""
    update population_totals set population_rounded = if(area = '03011', 10, 1000) where area != '03';
    update population_totals
    set population_rounded = [700, 850, 1000, 1050, 1120, 500, 1250, 1280][list_position({COUNTIES}, area)]
    where year = 2050 and scenario = 'baseline' and area != '03';
"""


def settled(report):
    report.page.wait_for_selector("#map[aria-busy=false]")
    return report


def classes(report):
    """The legend's words for the colour of each area."""
    return settled(report).page.evaluate("""() => {
        const colour = (entry) => entry.firstChild.style.getPropertyValue("--colour") || "url(#dotted)";
        const words = new Map([...document.querySelectorAll("#map-legend li")].map((li) => [colour(li), li.innerText]));
        const paths = [...document.querySelectorAll("#map-areas path")];
        return Object.fromEntries(paths.map((path) => [path.dataset.area, words.get(path.getAttribute("fill"))]));
    }""")


def box(report, area):
    return report.page.locator(f"[data-area='{area}']").evaluate(
        "path => (({x, y, width, height}) => [x, y, width, height])(path.getBBox())"
    )


def test_the_map_classes_change_by_the_bulk_of_the_areas_in_any_year(altered, visit):
    report = visit(altered(drawn_as(**GRID) + CHANGES))
    level = f"{MINUS}2% to +2%"
    assert [classes(report)[area] for area in COUNTIES] == [
        f"{MINUS}30% to {MINUS}20%",
        f"{MINUS}20% to {MINUS}10%",
        level,
        "+2% to +10%",
        "+10% to +20%",
        "+20% or more",
        "+20% or more",
        "+20% or more",
    ]
    assert report.text("#map-lead").endswith("2020 to 2050. Of 8 areas in North Averly: 5 growing and 2 shrinking.")
    report.page.click("#map summary")
    expect(report.page.locator("#map tbody tr").first).to_have_text("Far Tansy10500+4,900.0%")
    report.page.press("#map-year", "ArrowLeft")
    assert set(classes(report).values()) == {level}
    assert "2020 to 2045" in report.text("#map-lead")


def test_the_map_shows_a_band_its_share_and_the_difference_between_scenarios(altered, example, visit):
    report = visit(altered("select 1"), scenario="closed")
    report.page.click("#map summary")

    def stored(scenario, year, band=None):
        table, only = ("band_population", f"and band = '{band}'") if band else ("population_totals", "")
        return example.mapping(f"""select name, population from {table} inner join areas using (area)
            where is_lowest and scenario = '{scenario}' and year = {year} {only}""")

    def check(measure, base, less=100):
        report.page.select_option("#map-measure", measure)
        old = stored("closed", 2050, "65+")
        expected = {name: 100 * old[name] / base[name] - less for name in old}
        assert settled(report).column("#map", 3) == pytest.approx(expected, abs=0.3)

    report.page.select_option("#map-band", "65+")
    check("Change", stored("closed", 2020, "65+"))
    check("Share of all people", stored("closed", 2050), less=0)
    check("Difference from Baseline", stored("baseline", 2050, "65+"))
    check("Difference from MMWD", stored("mmwd", 2050, "65+"))


def test_the_pointer_and_the_keyboard_open_areas_and_the_map_stays_in_view(altered, visit):
    report = visit(altered(drawn_as(**GRID) + CHANGES), width=360)
    page = report.page
    page.click("[data-area='03001']")
    expect(page.locator("h1")).to_have_text("Port Halvern")
    expect(page.locator("#map-reading")).to_have_text(
        f"Port Halvern in 2050: 700 people, from 1,000 in 2020 ({MINUS}300, or {MINUS}30.0%)."
    )
    expect(page.locator("#map-picture")).to_be_in_viewport()
    page.mouse.move(0, 0)
    for key in ("ArrowRight", "ArrowRight", "ArrowDown"):
        page.keyboard.press(key)
    assert report.text("#map-reading").startswith("Millrace in 2050: 1,250 people")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("Millrace")
    expect(page.locator("#map-picture")).to_be_focused()

    def width():
        return page.locator("[data-area='03013']").bounding_box()["width"]

    whole = width()
    page.keyboard.press("+")
    assert width() == pytest.approx(2 * whole, rel=0.05)
    expect(page.locator("#map-losses")).to_be_hidden()
    page.emulate_media(media="print")
    assert page.get_attribute("#map-losses", "d").count("M") == 2
    expect(page.locator("#map-losses")).to_be_visible()


def test_levels_can_be_chosen_and_areas_without_a_shape_are_named(altered, visit):
    """Elmsworth and Quillbrook become towns of Port Halvern, and Oxbend has no shape."""
    grid = {area: shape for area, shape in GRID.items() if area != "a03015"} | {"a03001": shapely.box(1, 0, 3, 1)}
    towns = "update areas set parent = '03001', depth = depth + 1, level = 'town' where area in ('03003', '03005');"
    report = visit(altered(drawn_as(**grid) + towns))
    others = {"03007", "03009", "03011", "03013"}
    assert set(classes(report)) == others | {"03001"}
    assert report.text("#map-caption") == "Missing from the map, for lack of a shape: North Averly, Oxbend."
    report.page.select_option("#map-level", "Town")
    assert set(classes(report)) == others | {"03003", "03005"}
    report.page.click("[data-area='03003']")
    expect(report.page.locator("#map-lead")).to_contain_text("Of 2 areas in Port Halvern")
    assert report.texts("#map-frame option") == ["Around Elmsworth", "Port Halvern", "North Averly"]
    assert "03011" in classes(report), "a neighbour outside the county"


def test_shapes_keep_their_form_across_the_antimeridian_and_far_north(altered, visit):
    """At 70 degrees north, three degrees of longitude are about as long as one of latitude."""
    astride = shapely.multipolygons([shapely.box(178.5, 70, 180, 71), shapely.box(-180, 70, -178.5, 71)])
    beyond = shapely.box(-178.5, 70, -175.5, 71, ccw=False)
    report = visit(altered(drawn_as(a03001=astride, a03003=beyond)))
    (left, _, width, height), (next_left, *_) = box(report, "03001"), box(report, "03003")
    assert width / height == pytest.approx(3 * math.cos(math.radians(70.5)), abs=0.05)
    assert next_left == pytest.approx(left + width, abs=0.06 * width)


def test_alaska_is_moved_beside_the_other_states(altered, visit):
    states = {"a03001": (-124, 42, -117, 46), "a03003": (-87, 25, -80, 31), "a03005": (-165, 60, -141, 70)}
    report = visit(altered(drawn_as(**{area: shapely.box(*sides) for area, sides in states.items()})))
    assert box(report, "03005")[1] > box(report, "03001")[1]
    assert "Alaska and Hawaii are moved" in report.text("#map-caption")


def test_detailed_shapes_are_thinned_to_their_room(altered, visit, monkeypatch):
    monkeypatch.setattr(shapes, "_NUMBERS_A_POINT", 200_000)
    disc = shapely.Point(10, 0).buffer(1, quad_segs=2_000)
    report = visit(altered(drawn_as(a03001=disc, a03003=GRID["a03001"])))
    assert 8 <= report.page.get_attribute("[data-area='03001']", "d").count("L") <= 34
    _, _, width, height = box(report, "03001")
    assert width == pytest.approx(height, rel=0.05)


def test_borrowed_ages_are_marked_wherever_ages_are_shown(altered, visit):
    path = altered("""
        create or replace table borrowed_ages as
        from (values ('baseline', '03011', '03', 2020), ('baseline', '03013', '03013', 2010))
            as rows (scenario, area, ages_from, ages_year)
    """)
    report = visit(path, area="03011")
    for place in ("#notice", "#pyramid .notice", "#bands .notice", "#migration .notice"):
        assert "estimated from the ages of North Averly in 2020" in report.text(place)
    report.page.select_option("#map-band", "65+")
    assert "The ages of 2 areas here are borrowed" in settled(report).text("#map-caption")
    assert "its own count by age in 2010" in visit(path, area="03013").text("#pyramid .notice")
    assert "orrowed ages" not in visit(path, area="03001").text("main")


def test_a_study_without_ages_shows_totals_and_says_why(altered, visit):
    emptied = """population parent_population components parent_components component_totals indicators band_population
        age_bands summary_net_migrants summary_households"""
    report = visit(altered("".join(f"delete from {table};" for table in emptied.split())), area="03001")
    assert report.cards() - {"homes", "labour"} == {"trend", "map", "assumed", "scenarios", "areas", "findings"}
    assert report.text("#notice").startswith("This study has no ages")
    assert "An area with totals only keeps a part of its own past trend." in report.texts("#assumed li")
    assert report.page.locator("#figures dt").count() == 2
    assert not any(word in report.text("main") for word in ("NaN", "undefined", "null", "study is large"))
