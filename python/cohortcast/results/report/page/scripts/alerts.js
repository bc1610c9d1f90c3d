// Under the headline: the area's own warnings, and the way to all the others of the scenario.
import { address } from "address";
import { listWarned } from "areas";
import { areas, isWithin } from "data";
import { byId, el } from "dom";
import { count, whole } from "words";

const NAMED = 5;
const isWarning = (row) => row.severity === "warning";

function own({ area, findings }) {
  const warnings = findings.filter(isWarning);
  if (!warnings.length) return [];
  return [
    el("p", {}, el("strong", {}, `${area.name} has ${count(warnings.length, "warning")}.`)),
    el("ul", { class: "findings" }, warnings.map((row) => el("li", {}, row.message))),
  ];
}

function wholeStudy({ study_findings }) {
  const { length } = study_findings.filter(isWarning);
  if (!length) return [];
  const read = el("button", { id: "read-warnings", type: "button", onclick: () => byId("findings").scrollIntoView() }, "Read");
  return [el("p", {}, `The study as a whole has ${count(length, "warning")}. `, read)];
}

/** Names first the areas above and within this one, since their faults are partly its own. */
function elsewhere({ area, scenario, ends }) {
  const others = ends.filter((row) => row.warnings && row.area !== area.id).map((row) => areas[row.area]);
  if (!others.length) return [];
  const isKin = (other) => isWithin(area, other) || isWithin(other, area);
  const named = others.toSorted((a, b) => isKin(b) - isKin(a)).slice(0, NAMED);
  const links = named.flatMap((other, i) => [i > 0 && ", ", el("a", { href: address(other, scenario) }, other.name)]);
  const rest = others.length > NAMED ? ` and ${whole(others.length - NAMED)} more` : "";
  const list = el("button", { id: "list-warned", type: "button", onclick: listWarned }, "List all");
  return [el("p", {}, `Warnings in ${count(others.length, "other area")}: `, links, `${rest}. `, list)];
}

export function showAlerts(view) {
  const parts = [own, wholeStudy, elsewhere].flatMap((part) => part(view));
  byId("alerts").replaceChildren(...parts);
  byId("alerts").hidden = !parts.length;
}
