// Says what the page lacks: what a large study's leaves out, and the ages that were never counted.
import { outline, scenarios } from "data";
import { count, scenarioName, whole } from "words";

const { coverage } = outline;

export function omissions() {
  const { all_scenarios, all_areas, areas, detailed_in_main, detailed_in_others } = coverage;
  const parts = [
    scenarios.length < all_scenarios && `${scenarios.length} of the ${all_scenarios} scenarios`,
    areas < all_areas && `${whole(areas)} of the ${whole(all_areas)} areas`,
    detailed_in_main < areas && `detail for only ${count(detailed_in_main, "area")} in the scenario ${scenarioName(scenarios[0])}`,
    scenarios.length > 1 && detailed_in_others < areas &&
      `detail for only ${count(detailed_in_others, "area")} in each scenario besides ${scenarioName(scenarios[0])}`,
  ].filter(Boolean);
  if (!parts.length) return "";
  return `To stay small, this page holds ${parts.join("; ")}. Upper levels and larger areas come first. The results database holds everything.`;
}

export function borrowing({ area, borrowed_ages: [borrowed] }) {
  if (!borrowed) return "";
  const { lender, year } = borrowed;
  const source = `${lender ? `the ages of ${lender}` : "its own count by age"}${year ? ` in ${year}` : ""}`;
  return `Borrowed ages: ${area.name} starts from a total only. Its ages are estimated from ${source}, so take them as a rough guide.`;
}

export function notice(view, unknown) {
  const { area, hasDetail } = view;
  const elsewhere = area.id < coverage.detailed_in_main ? `the scenario ${scenarioName(scenarios[0])}` : "the results database";
  return [
    ...unknown.map((name) => `The link asks for “${name}”, which is not in this page.`),
    !outline.has_ages && "This study has no ages, so only totals are projected. For ages, births, deaths and moves, add a count by age and sex.",
    outline.has_ages && hasDetail && !view.pyramids.length && `Ages are not known for ${area.isSum ? "every area" : area.name}, so only totals are shown.`,
    borrowing(view),
    !hasDetail && `This study is large, so only totals are shown here. Ages, ranges and rates for ${area.name} are in ${elsewhere}.`,
  ].filter(Boolean).join(" ");
}
