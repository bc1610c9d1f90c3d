// What was borrowed, capped or could not be met, for the area and for the whole study.
import { el, fillCard } from "dom";
import { count } from "words";

export function showFindings({ area, findings, study_findings, hasDetail }) {
  const all = [...findings, ...study_findings];
  const warnings = all.filter((row) => row.severity === "warning");
  const notes = all.filter((row) => row.severity !== "warning");
  const list = (rows, kind) => el("ul", { class: `findings ${kind}` }, rows.map((row) => el("li", {}, row.message)));
  const verdict = warnings.length
    ? `The figures for ${area.name} come with ${count(warnings.length, "warning")}.`
    : `The figures for ${area.name} come with no warnings.`;
  fillCard(
    "findings",
    hasDetail ? verdict : `${verdict} Its notes are not in this page, but in the table “findings” of the results.`,
    warnings.length > 0 && list(warnings, "warnings"),
    notes.length > 0 &&
      el("details", {}, el("summary", {}, `${count(notes.length, "note")} on how the data were used`), list(notes, "notes")),
  );
}
