// The age bands that the study cares about.
import { drawCard, valueAxis, yearAxis } from "charts";
import { borrowing } from "coverage";
import { outline } from "data";
import { byId, fillCard, table } from "dom";
import { endLabels, nthLine } from "lines";
import { bandName, growth, percent, signed, signedPercent, whole } from "words";

function lead(runs) {
  const changed = runs.filter((run) => run.change !== null).sort((a, b) => b.change - a.change);
  const { first, last } = runs[0];
  if (!changed.length) return `Nobody of these ages lives here in ${first.year}.`;
  const course = (run) => `${bandName(run.band)} ${run.change < 0 ? "shrinks" : "grows"} by ${percent(Math.abs(run.change))}`;
  const others = changed.length > 1 ? `, while ${course(changed.at(-1))}` : "";
  return `From ${first.year} to ${last.year}, the group ${course(changed[0])}${others}.`;
}

export function showBands(view) {
  const runs = outline.bands
    .map((band, i) => ({ band, rows: view.bands.filter((row) => row.band === i) }))
    .filter(({ rows }) => rows.length)
    .map(({ band, rows }) => ({ band, rows, first: rows[0], last: rows.at(-1), change: growth(rows[0].population, rows.at(-1).population) }));
  if (!runs.length) return fillCard("bands");
  const inPeople = byId("band-people").checked;
  byId("band-people").onchange = () => showBands(view);
  const course = ({ rows, first }) =>
    rows.map((row) => ({ x: row.year, y: inPeople ? row.population : growth(first.population, row.population) })).filter(({ y }) => y !== null);
  const { rows, first, last } = runs[0];
  const ends = runs.map((run) => [
    bandName(run.band),
    whole(run.first.population),
    whole(run.last.population),
    signed(run.last.population - run.first.population),
    signedPercent(run.change),
  ]);
  drawCard("bands", {
    lead: lead(runs),
    warning: borrowing(view),
    datasets: runs.map((run, i) => nthLine(i, bandName(run.band), run.band.ages, course(run))),
    plugins: [endLabels],
    x: yearAxis(rows),
    y: valueAxis(inPeople ? "People" : `Percent change since ${first.year}`),
    format: inPeople ? whole : signedPercent,
    caption: "Groups may overlap, so they need not add up to the population.",
    numbers: [
      ["Year", ...runs.map((run) => bandName(run.band))],
      rows.map(({ year }) => [String(year), ...runs.map((run) => whole(run.rows.find((row) => row.year === year)?.population))]),
    ],
    after: [table("Where each age group ends", ["Ages", String(first.year), String(last.year), "Change", "Percent"], ends)],
  });
}
