// Projections from past years, against what was later counted.
import { COLOURS, bars, drawCard, labelAxis, valueAxis } from "charts";
import { outline } from "data";
import { byId, el, fillCard, table } from "dom";
import { methodName, percent, signedPercent, whole } from "words";

const MOST_BARS = 12;
const SIMPLE_RULES = new Map([
  ["no_change", "No change"],
  ["linear_growth", "Straight line"],
  ["hamilton_perry", "Hamilton-Perry"],
]);

function forecastName(code) {
  const scenario = code.match(/^scenario (.*)/s)?.[1];
  return SIMPLE_RULES.get(code) ?? (scenario ? `${methodName(scenario)} scenario` : `${methodName(code)} method`);
}

const testName = ({ launch_year, horizon }) =>
  horizon === null ? "All tests together" : `From ${launch_year} to ${launch_year + horizon}`;

function ownErrors({ area, errors }, test) {
  const rows = errors.filter((row) => test.horizon === null || testName(row) === testName(test));
  if (!rows.length) return [];
  const cells = (row) => [
    forecastName(row.forecast),
    `${row.launch_year}–${row.launch_year + row.horizon}`,
    whole(row.projected),
    whole(row.observed),
    signedPercent(row.percent_error),
  ];
  const heading = `In ${area.name}`;
  return [el("h3", {}, heading), table(heading, ["Projection", "Years", "Projected", "Counted", "Miss"], rows.map(cells))];
}

export function showBacktest(view) {
  if (!outline.accuracy.length) return fillCard("backtest");
  const select = byId("test");
  if (!select.length) select.append(...[...new Set(outline.accuracy.map(testName))].map((name) => el("option", {}, name)));
  select.parentElement.hidden = select.length < 2;
  select.onchange = () => showBacktest(view);

  const scores = outline.accuracy.filter((row) => testName(row) === select.value);
  const drawn = scores.filter((row, i) => i < MOST_BARS || SIMPLE_RULES.has(row.forecast));
  const [best] = scores;
  const checked = best.horizon === null ? "Projections from past years" : `Projections ${testName(best).toLowerCase()}`;
  const series = (label, isSimple, colour) =>
    bars(label, drawn.map((row) => (SIMPLE_RULES.has(row.forecast) === isSimple ? row.miss : null)), colour, { grouped: false });
  byId("backtest").style.setProperty("--bars", drawn.length);
  drawCard("backtest", {
    lead: `${checked} were checked, area by area, against what was later counted. The closest, “${forecastName(best.forecast)}”, typically missed by ${percent(best.miss)}.`,
    labels: drawn.map((row) => forecastName(row.forecast)),
    sideways: true,
    datasets: [series("Full projection", false, COLOURS.blue), series("Simple rule, for comparison", true, COLOURS.grey)],
    x: valueAxis("Typical miss, percent"),
    y: labelAxis("", { ticks: { autoSkip: false } }),
    format: percent,
    caption: "Shorter is better. Half of the misses were smaller than the typical one, and half larger.",
    numbers: [
      ["Projection", "Checks", "Typical miss", "Too high (+) or low (−)"],
      scores.map((row) => [forecastName(row.forecast), whole(row.errors), percent(row.miss), signedPercent(row.bias)]),
    ],
    after: ownErrors(view, best),
  });
}
