// The top of the page: the area's name, its headline and four figures.
import { address } from "address";
import { outcome } from "assumed";
import { byId, el, say } from "dom";
import { about, growth, methodName, percent, scenarioName, signed, signedPercent, sum, tenths, whole } from "words";

function headline({ area, projection }) {
  const [first, last] = [projection[0], projection.at(-1)];
  const change = growth(first.population, last.population);
  const start = `${whole(first.population)} people in ${first.year}`;
  const end = `about ${about(last.population)} in ${last.year}`;
  const [is, has] = area.isSum ? ["are", "have"] : ["is", "has"];
  if (change === null) return `${area.name} ${has} no residents in ${first.year}, and ${is} projected to have ${last.population ? end : `none in ${last.year}`}.`;
  if (Math.abs(change) < 0.5) return `${area.name} ${is} projected to stay about the same size, from ${start} to ${end}.`;
  return `${area.name} ${is} projected to ${change > 0 ? "grow" : "shrink"} by ${whole(Math.abs(change))}%, from ${start} to ${end}.`;
}

function figures({ projection, pyramids, indicators }) {
  const [first, last] = [projection[0], projection.at(-1)];
  const medianAge = ({ year }) => indicators.find((row) => row.year === year)?.median_age;
  const older = ({ year, population }) =>
    (100 * sum(pyramids, (row) => (row.year === year && row.age >= 65 ? row.males + row.females : 0))) / population;
  const change = growth(first.population, last.population);
  return [
    [`Population in ${last.year}`, whole(last.population), `${whole(first.population)} in ${first.year}`],
    [`Change since ${first.year}`, signed(last.population - first.population), change !== null && signedPercent(change)],
    medianAge(last) && [`Median age in ${last.year}`, tenths(medianAge(last)), `${tenths(medianAge(first))} in ${first.year}`],
    older(last) > 0 && [`Aged 65+ in ${last.year}`, percent(older(last)), `${percent(older(first))} in ${first.year}`],
  ].filter(Boolean);
}

export function showSummary(view) {
  const { area, scenario } = view;
  const trail = [];
  for (let above = area.parent; above; above = above.parent) trail.unshift(el("a", { href: address(above, scenario) }, above.name));
  byId("trail").replaceChildren(...trail);
  byId("trail").hidden = !trail.length;
  document.title = `${area.name}: population projection to ${scenario.horizon_year}`;
  say("name", area.name);
  say("headline", headline(view));
  const closed = scenario.migration === "none" ? " Nobody moves in or out in this scenario." : "";
  say("basis", `Scenario: ${scenarioName(scenario)}. Method: ${methodName(scenario.method)}.${closed} ${outcome(view)}`.trim());
  byId("figures").replaceChildren(
    ...figures(view).map(([label, value, note]) =>
      el("div", {}, el("dt", {}, label), el("dd", { class: "value" }, value), note && el("dd", { class: "note" }, note)),
    ),
  );
}
