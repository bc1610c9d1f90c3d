// What the chosen scenario assumes, and how it differs from the one that it is compared with.
import { outline } from "data";
import { el, fillCard } from "dom";
import { assumption, comparedWith, differences, introduction, setting } from "statements";
import { about, course, growth, hundredths, percent, scenarioName, sum, tenths } from "words";

const LISTED = 8;

function section(heading, items) {
  const bullets = (some) => el("ul", { class: "findings" }, some.map(([text, note]) => el("li", {}, text, note && el("span", { class: "note" }, ` ${note}`))));
  const shown = items.length > LISTED + 1 ? LISTED : items.length;
  const rest = items.slice(shown);
  return (
    items.length > 0 &&
    el("div", {}, el("h3", {}, heading), bullets(items.slice(0, shown)), rest.length > 0 && el("details", { class: "printed" }, el("summary", {}, `${rest.length} more`), bullets(rest)))
  );
}

/** Such as "In 2050, Dane County has about 2,310 more people (0.3%) than in Baseline." */
export function outcome({ area, scenario, projection, totals }) {
  const other = comparedWith(scenario);
  const theirs = (year) => totals.find((row) => row.scenario === other?.id && row.year === year);
  const last = projection.findLast((row) => theirs(row.year));
  if (!last) return "";
  const { population } = theirs(last.year);
  const gap = last.population - population;
  const size = Math.abs(growth(population, last.population));
  const part = population ? ` (${size < 0.05 ? "under 0.1%" : percent(size)})` : "";
  const amount = gap
    ? `about ${about(Math.abs(gap))} ${gap > 0 ? "more" : "fewer"} ${Math.abs(gap) === 1 ? "person" : "people"}${part} than`
    : "as many people as";
  return `In ${last.year}, ${area.name} ${area.isSum ? "have" : "has"} ${amount} in ${scenarioName(other)}.`;
}

/** The births, deaths and moves that the method and the assumptions come to. */
function drivers({ scenario, indicators, components }) {
  function rate(name, column, format) {
    const rows = indicators.filter((row) => row.year >= scenario.launch_year && row[column] !== null);
    return rows.length > 0 && `${name} ${course(rows[0], rows.at(-1), column, format)}.`;
  }
  const yearly = Math.round(sum(components, (step) => step.net_migrants) / (scenario.horizon_year - scenario.launch_year));
  const moves = yearly ? `About ${about(Math.abs(yearly))} more people a year move ${yearly > 0 ? "in than out" : "out than in"}.` : "Moves in and out are in balance.";
  return [
    rate("The number of children per woman", "fertility", hundredths),
    rate("Women's life expectancy", "female_life", tenths),
    components.length > 0 && scenario.migration !== "none" && moves,
  ].filter(Boolean).map((text) => [text]);
}

export function showAssumed(view) {
  const { area, scenario } = view;
  const other = comparedWith(scenario);
  const all = [...view.area_statements, ...view.statements[scenario.id]].sort((a, b) => (b.name === area.name) - (a.name === area.name));
  const inForce = all.filter((row) => (other ? row.status === "shared" : row.status !== "dropped"));
  const settings = scenario.settings.filter((row) => row.is_given && !(other && row.differs) && !["launch_year", "horizon_year"].includes(row.name));
  const isByTotals = view.borrowed_ages.length > 0 || !outline.has_ages;
  if (isByTotals && scenario.totals_rule && !scenario.settings.some((row) => row.name === "totals_rule")) {
    settings.unshift({ name: "totals_rule", value: scenario.totals_rule });
  }
  const isRecorded = !outline.lacking.includes("scenario_assumptions");
  const changes = other ? differences(scenario, all) : [];
  const isPlain = isRecorded && all.every((row) => row.status === "dropped");
  const span = `${scenarioName(scenario)} runs from ${scenario.launch_year} to ${scenario.horizon_year}`;
  const basis = isPlain ? `${span} on its method and settings alone, with no assumed figures.` : `${span}.`;
  const alike = other ? `, as in ${scenarioName(other)}` : "";
  fillCard(
    "assumed",
    [introduction(scenario), basis, outcome(view)].filter(Boolean).join(" "),
    section(other && `How it differs from ${scenarioName(other)}`, changes),
    section(`Assumptions${alike}`, inForce.map((row) => [assumption(row)])),
    section(`Settings${alike}`, settings.map(setting)),
    section(`What this comes to in ${area.name}`, drivers(view)),
    !isRecorded && el("p", { class: "note caption" }, "These results do not record the study's assumptions. Build it again to see them here."),
  );
}
