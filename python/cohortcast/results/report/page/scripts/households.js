// Households and their size, where the study has any.
import { COLOURS, drawCard, line, points, valueAxis, yearAxis } from "charts";
import { fillCard } from "dom";
import { course, hundredths, whole } from "words";

function draw(id, households, { column, subject, unit, format }) {
  const rows = households.filter((row) => row[column] !== null);
  if (!rows.length) return fillCard(id);
  drawCard(id, {
    lead: `${subject} ${course(rows[0], rows.at(-1), column, format)}.`,
    datasets: [line(unit, points(rows, column), COLOURS.blue)],
    x: yearAxis(rows),
    y: valueAxis(unit),
    format,
    numbers: [["Year", unit], rows.map((row) => [String(row.year), format(row[column])])],
  });
}

export function showHouseholds({ households }) {
  draw("households", households, { column: "households", subject: "The number of households", unit: "Households", format: whole });
  draw("household-size", households, { column: "mean_size", subject: "The average size of a household", unit: "People", format: hundredths });
}
