// The counts so far, and the projection within its ranges.
import { COLOURS, dots, drawCard, line, points, valueAxis, yearAxis } from "charts";
import { byId } from "dom";
import { about, whole } from "words";

function band(label, { projection, intervals }, odds, colour) {
  const [launch] = projection;
  const edge = (side) => [
    { x: launch.year, y: launch.population },
    ...points(intervals.filter((row) => row.year > launch.year), `${side}_${odds}`),
  ];
  const style = { borderWidth: 0, pointHoverRadius: 0, order: odds };
  return [
    line(label, edge("upper"), colour, { ...style, swatch: "box", fill: "+1", tip: `${label}, high` }),
    line(label, edge("lower"), colour, { ...style, swatch: null, tip: `${label}, low` }),
  ];
}

function numbers({ history, projection, intervals }) {
  const years = [...new Set([...history, ...projection].map((row) => row.year))].sort((a, b) => a - b);
  const odds = intervals.length ? [80, 95] : [];
  const row = (year) => {
    const [counted, projected, range] = [history, projection, intervals].map((rows) => rows.find((r) => r.year === year));
    const ranges = odds.map((p) => (range ? `${whole(range[`lower_${p}`])} to ${whole(range[`upper_${p}`])}` : "–"));
    return [String(year), whole(counted?.population), whole(projected?.population), ...ranges];
  };
  return [["Year", "Counted", "Projected", ...odds.map((p) => `${p}% range`)], years.map(row)];
}

export function showTrend(view) {
  const { history, projection, intervals, scenario } = view;
  const isZoomed = byId("zoom").checked;
  byId("zoom").onchange = () => showTrend(view);
  const range = intervals.at(-1);
  const last = projection.at(-1);
  const later = history.filter((row) => row.year > scenario.launch_year);
  const earlier = history.filter((row) => row.year <= scenario.launch_year);
  const counted = { swatch: "dot", showLine: true, borderWidth: 1.5, clip: false };
  drawCard("trend", {
    lead: range
      ? `Judging by past errors, there is about an 8 in 10 chance that the population in ${range.year} is between ${about(range.lower_80)} and ${about(range.upper_80)}.`
      : `The projection reaches about ${about(last.population)} in ${last.year}.`,
    datasets: [
      dots("Counted", points(earlier, "population"), COLOURS.ink, counted),
      ...(later.length ? [dots("Counted after the projection starts", points(later, "population"), COLOURS.red, { clip: false })] : []),
      line("Projected", points(projection, "population"), COLOURS.blue, { borderWidth: 3, order: 1 }),
      ...(range ? [...band("80% range", view, 80, "#0072b23d"), ...band("95% range", view, 95, "#0072b21c")] : []),
    ],
    x: yearAxis([...history, ...projection]),
    y: valueAxis("People", { beginAtZero: !isZoomed }),
    caption: [
      range && `The ranges come from how far past projections missed in ${range.is_own ? "this study's own areas" : "other places"}.`,
      view.area.isSum && "This is the sum of the study's top-level areas. Their ranges and rates cannot be added up, so choose an area to see them.",
      isZoomed && "The scale need not start at zero, which makes the change look larger.",
    ].filter(Boolean).join(" "),
    numbers: numbers(view),
  });
}
