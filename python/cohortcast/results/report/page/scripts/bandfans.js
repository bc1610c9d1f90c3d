// One age band within its ranges.
import { COLOURS, drawCard, line, points, valueAxis, yearAxis } from "charts";
import { borrowing } from "coverage";
import { outline } from "data";
import { byId, el, fillCard } from "dom";
import { basis, fans, spans } from "ranges";
import { about, bandName, whole } from "words";

export function showBandFan(view) {
  const choice = byId("fan-band");
  if (!choice.length) choice.append(...outline.bands.map((band) => el("option", {}, bandName(band))));
  choice.onchange = () => showBandFan(view);
  const [rows, intervals] = [view.bands, view.band_intervals].map((all) => all.filter((row) => row.band === choice.selectedIndex));
  if (!intervals.length) return fillCard("band-fan");
  const { names, source, warning } = basis(view);
  const [last, range] = [rows.at(-1), intervals.at(-1)];
  drawCard("band-fan", {
    lead: `The group ${choice.value} reaches about ${about(last.population)} in ${last.year}. Most simulated futures have between ${about(range.lower_80)} and ${about(range.upper_80)}.`,
    warning: [warning, borrowing(view)].filter(Boolean).join(" "),
    datasets: [line("Projected", points(rows, "population"), COLOURS.blue, { borderWidth: 3, order: 1 }), ...fans(names, rows[0], intervals)],
    x: yearAxis(rows),
    y: valueAxis("People"),
    caption: `${source} A nationwide turn in births can take children beyond them.`,
    numbers: [
      ["Year", "Projected", ...Object.values(names)],
      rows.map(({ year, population }) => [String(year), whole(population), ...spans(intervals.find((row) => row.year === year))]),
    ],
  });
}
