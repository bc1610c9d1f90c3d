// What was borrowed, capped or could not be met, for the area and for the whole study.
import { el, fillCard } from "dom";
import { count } from "words";

export function showFindings({ area, findings, study_findings, hasDetail }) {
  const all = [...findings, ...study_findings];
  const warnings = all.filter((row) => row.severity === "warning");
  const list = (rows, kind) => el("ul", { class: `findings ${kind}` }, rows.map((row) => el("li", {}, row.message)));
  const notes = (ofFiles, subject, kind) => {
    const rows = all.filter((row) => row.severity !== "warning" && row.is_of_files === ofFiles);
    return rows.length > 0 && el("details", { class: kind }, el("summary", {}, `${count(rows.length, "note")} on ${subject}`), list(rows, "notes"));
  };
  const verdict = warnings.length
    ? `The figures for ${area.name} come with ${count(warnings.length, "warning")}.`
    : area.isSum
      ? "The study as a whole has no warnings. Each area's own are on its page."
      : `The figures for ${area.name} come with no warnings.`;
  fillCard(
    "findings",
    hasDetail ? verdict : `${verdict} Its notes are not in this page, but in the table “findings” of the results.`,
    warnings.length > 0 && list(warnings, "warnings"),
    notes(0, "how the data were used", "printed"),
    notes(1, "how the files were read", "unprinted"),
  );
}
