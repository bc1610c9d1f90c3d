// Households and their size, the homes that they need, and the labour force.
import { COLOURS, drawCard, line, points, valueAxis, yearAxis } from "charts";
import { fillCard } from "dom";
import { course, hundredths, whole } from "words";

/** `columns` gives the name of each line. The sentence is about the first. */
function draw(id, all, { columns, subject, unit, format = whole, caption }) {
  const [column] = Object.keys(columns);
  const rows = all.filter((row) => row[column] !== null);
  if (!rows.length) return fillCard(id);
  const known = Object.entries(columns).filter(([name]) => points(rows, name).length);
  drawCard(id, {
    lead: `${subject} ${course(rows[0], rows.at(-1), column, format)}.`,
    datasets: known.map(([name, label], i) => line(label, points(rows, name), i ? COLOURS.orange : COLOURS.blue, { dash: i ? "dashed" : "solid" })),
    x: yearAxis(rows),
    y: valueAxis(unit),
    format,
    caption,
    numbers: [["Year", ...known.map(([, label]) => label)], rows.map((row) => [String(row.year), ...known.map(([name]) => format(row[name]))])],
  });
}

export function showHouseholds({ households, homes_and_jobs }) {
  draw("households", households, { columns: { households: "Households" }, subject: "The number of households", unit: "Households" });
  draw("household-size", households, { columns: { mean_size: "People" }, subject: "The average size of a household", unit: "People", format: hundredths });
  draw("homes", homes_and_jobs, {
    columns: { homes_needed: "Homes needed" },
    subject: "The number of homes needed",
    unit: "Homes",
    caption: "A home for each household, and an allowance for those that stand empty.",
  });
  draw("labour", homes_and_jobs, {
    columns: { labour_force: "Labour force", jobs_supported: "Jobs that it supports" },
    subject: "The labour force",
    unit: "People or jobs",
    caption: "The labour force is the residents who work or look for work.",
  });
}
