// The counts so far, and the projection within its ranges.
import { COLOURS, dots, drawCard, line, points, valueAxis, yearAxis } from "charts";
import { byId } from "dom";
import { basis, fans, spans } from "ranges";
import { about, whole } from "words";

function numbers({ history, projection, intervals }, names) {
  const years = [...new Set([...history, ...projection].map((row) => row.year))].sort((a, b) => a - b);
  const row = (year) => {
    const [counted, projected, range] = [history, projection, intervals].map((rows) => rows.find((r) => r.year === year));
    return [String(year), whole(counted?.population), whole(projected?.population), ...(intervals.length ? spans(range) : [])];
  };
  return [["Year", "Counted", "Projected", ...(intervals.length ? Object.values(names) : [])], years.map(row)];
}

function odds({ year, lower_80, upper_80, percent_grown }) {
  const tenths = Math.round(percent_grown / 10);
  const chance = tenths === 0 ? "under 1 in 10" : tenths === 10 ? "over 9 in 10" : `about ${tenths} in 10`;
  const growth = percent_grown === null ? "" : ` The chance that it grows is ${chance}.`;
  return `Judging by past errors, there is about an 8 in 10 chance that the population in ${year} is between ${about(lower_80)} and ${about(upper_80)}.${growth}`;
}

export function showTrend(view) {
  const { history, projection, intervals, scenario } = view;
  const isZoomed = byId("zoom").checked;
  byId("zoom").onchange = () => showTrend(view);
  const range = intervals.at(-1);
  const { hasOdds, names, source, warning } = basis(view);
  const last = projection.at(-1);
  const later = history.filter((row) => row.year > scenario.launch_year);
  const earlier = history.filter((row) => row.year <= scenario.launch_year);
  const counted = { swatch: "dot", showLine: true, borderWidth: 1.5, clip: false };
  drawCard("trend", {
    lead: range && hasOdds ? odds(range) : `The projection reaches about ${about(last.population)} in ${last.year}.`,
    warning: range && warning,
    datasets: [
      dots("Counted", points(earlier, "population"), COLOURS.ink, counted),
      ...(later.length ? [dots("Counted after the projection starts", points(later, "population"), COLOURS.red, { clip: false })] : []),
      line("Projected", points(projection, "population"), COLOURS.blue, { borderWidth: 3, order: 1 }),
      ...(range ? fans(names, projection[0], intervals) : []),
    ],
    x: yearAxis([...history, ...projection]),
    y: valueAxis("People", { beginAtZero: !isZoomed }),
    caption: [
      range && source,
      range && hasOdds && range.year > scenario.launch_year + 10 && "Their odds were tested ten years out, and are less sure beyond.",
      view.area.isSum && "This is the sum of the study's top-level areas. Their ranges and rates cannot be added up, so choose an area to see them.",
      isZoomed && "The scale need not start at zero, which makes the change look larger.",
    ].filter(Boolean).join(" "),
    numbers: numbers(view, names),
  });
}
