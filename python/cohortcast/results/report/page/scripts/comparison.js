// The area under every scenario.
import { address } from "address";
import { drawCard, points, valueAxis, yearAxis } from "charts";
import { scenarios } from "data";
import { el, fillCard, table } from "dom";
import { endLabels, nthLine } from "lines";
import { comparedWith, differences, introduction } from "statements";
import { about, count, growth, scenarioName, signed, signedPercent, whole } from "words";

const STATED = 3;

/** A few sentences for each scenario, under the number of its line. */
function outlines({ statements }) {
  const item = (scenario) => {
    const other = comparedWith(scenario);
    const changes = other ? differences(scenario, statements[scenario.id]).map(([text]) => text) : [];
    const words = [
      introduction(scenario),
      changes.length > 0 && `Unlike ${scenarioName(other)}:`,
      ...changes.slice(0, STATED),
      changes.length > STATED && `It has ${count(changes.length - STATED, "more difference")}.`,
      !other && scenarios.some((each) => comparedWith(each) === scenario) && "Others are compared with this one.",
    ];
    return el("li", {}, el("strong", {}, `${scenarioName(scenario)}. `), words.filter(Boolean).join(" "));
  };
  return el("ol", { class: "findings outlines" }, scenarios.map(item));
}

export function showComparison(view) {
  const { area, scenario: chosen, totals } = view;
  if (scenarios.length < 2) return fillCard("scenarios");
  const runs = scenarios.map((scenario) => ({ scenario, rows: totals.filter((row) => row.scenario === scenario.id) }));
  const at = ({ rows }, year) => rows.find((row) => row.year === year)?.population;
  const year = chosen.horizon_year;
  const reached = runs.filter((run) => at(run, year) !== undefined).sort((a, b) => at(a, year) - at(b, year));
  const [low, high] = [reached[0], reached.at(-1)];
  const end = (run) => `${about(at(run, year))} (${scenarioName(run.scenario)})`;
  const ends = runs.map((run) => {
    const [first, last] = [run.rows[0], run.rows.at(-1)];
    return [
      el("a", { href: address(area, run.scenario) }, scenarioName(run.scenario)),
      `${first.year}–${last.year}`,
      whole(last.population),
      signedPercent(growth(first.population, last.population)),
      run.scenario === chosen ? "–" : signed(at(run, last.year) - at(runs[chosen.id], last.year)),
    ];
  });
  const years = [...new Set(totals.map((row) => row.year))].sort((a, b) => a - b);
  drawCard("scenarios", {
    lead:
      at(low, year) === at(high, year)
        ? `Every scenario that reaches ${year} gives about ${about(at(low, year))} people.`
        : `In ${year}, the scenarios run from about ${end(low)} to ${end(high)}.`,
    datasets: runs.map(({ scenario, rows }, i) =>
      nthLine(i, `${i + 1}. ${scenarioName(scenario)}`, String(i + 1), points(rows, "population"), scenario === chosen && { borderWidth: 4, order: 1 }),
    ),
    plugins: [endLabels],
    x: yearAxis(totals),
    y: valueAxis("People", { beginAtZero: false }),
    caption: "The scale need not start at zero, so that the scenarios can be told apart.",
    numbers: [
      ["Year", ...scenarios.map(scenarioName)],
      years.map((y) => [String(y), ...runs.map((run) => whole(at(run, y)))]),
    ],
    after: [
      table("Where each scenario ends", ["Scenario", "Years", "People at the end", "Change", `Against ${scenarioName(chosen)}`], ends, chosen.id),
      outlines(view),
    ],
  });
}
