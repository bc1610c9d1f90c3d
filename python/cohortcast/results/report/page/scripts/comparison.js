// The area under every scenario.
import { address } from "address";
import { COLOURS, drawCard, line, points, valueAxis, yearAxis } from "charts";
import { scenarios } from "data";
import { el, fillCard, table } from "dom";
import { about, growth, scenarioName, signed, signedPercent, whole } from "words";

const STYLES = [
  [COLOURS.blue, "solid"],
  [COLOURS.orange, "dashed"],
  [COLOURS.green, "dotted"],
  [COLOURS.purple, "solid"],
  [COLOURS.sky, "dashed"],
  [COLOURS.red, "dotted"],
  [COLOURS.ink, "dashed"],
];

function lines(runs, chosen) {
  const named = runs.findIndex(({ scenario }) => scenario !== chosen);
  return runs.map(({ scenario, rows }, i) => {
    const data = points(rows, "population");
    const weight = scenario === chosen ? { borderWidth: 4, order: -1 } : {};
    if (runs.length <= STYLES.length) return line(scenarioName(scenario), data, STYLES[i][0], { dash: STYLES[i][1], ...weight });
    if (scenario === chosen) return line(scenarioName(scenario), data, COLOURS.blue, weight);
    return line("Other scenarios", data, COLOURS.grey, { borderWidth: 1, isQuiet: true, swatch: i === named && "solid" });
  });
}

export function showComparison({ area, scenario: chosen, totals }) {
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
    datasets: lines(runs, chosen),
    x: yearAxis(totals),
    y: valueAxis("People", { beginAtZero: false }),
    caption: "The scale need not start at zero, so that the scenarios can be told apart.",
    numbers: [
      ["Year", ...scenarios.map(scenarioName)],
      years.map((y) => [String(y), ...runs.map((run) => whole(at(run, y)))]),
    ],
    after: [table("Where each scenario ends", ["Scenario", "Years", "People at the end", "Change", `Against ${scenarioName(chosen)}`], ends, chosen.id)],
  });
}
