// Fertility and life expectancy.
import { COLOURS, drawCard, line, points, valueAxis, yearAxis } from "charts";
import { fillCard } from "dom";
import { course, hundredths, tenths } from "words";

const REPLACEMENT = 2.1;

function span(rows, { launch_year }) {
  return [rows.find((row) => row.year >= launch_year) ?? rows[0], rows.at(-1)];
}

export function showFertility({ indicators, scenario }) {
  const rows = indicators.filter((row) => row.fertility !== null);
  if (!rows.length) return fillCard("fertility");
  const x = yearAxis([...rows, { year: scenario.horizon_year }]);
  const level = [x.min, x.max].map((year) => ({ x: year, y: REPLACEMENT }));
  drawCard("fertility", {
    lead: `The average number of children per woman ${course(...span(rows, scenario), "fertility", hundredths)}.`,
    datasets: [
      line("Children per woman", points(rows, "fertility"), COLOURS.blue),
      line(`Replacement level, ${REPLACEMENT}`, level, COLOURS.grey, { dash: "dashed", borderWidth: 1.5, isQuiet: true }),
    ],
    x,
    y: valueAxis("Children"),
    format: hundredths,
    caption: "At the replacement level, each generation is as large as the last.",
    numbers: [["Year", "Children per woman"], rows.map((row) => [String(row.year), hundredths(row.fertility)])],
  });
}

export function showLife({ indicators, scenario }) {
  const rows = indicators.filter((row) => row.female_life !== null || row.male_life !== null);
  if (!rows.length) return fillCard("life");
  const [first, last] = span(rows, scenario);
  const sentence = (who, column) => (last[column] === null ? "" : `For ${who} it ${course(first, last, column, tenths)}.`);
  drawCard("life", {
    lead: `${sentence("women", "female_life")} ${sentence("men", "male_life")}`.trim(),
    datasets: [
      line("Women", points(rows, "female_life"), COLOURS.orange),
      line("Men", points(rows, "male_life"), COLOURS.blue, { dash: "dashed" }),
    ],
    x: yearAxis([...rows, { year: scenario.horizon_year }]),
    y: valueAxis("Years, at birth", { beginAtZero: false, grace: "25%" }),
    format: tenths,
    caption: "The scale does not start at zero.",
    numbers: [["Year", "Women", "Men"], rows.map((row) => [String(row.year), tenths(row.female_life), tenths(row.male_life)])],
  });
}
