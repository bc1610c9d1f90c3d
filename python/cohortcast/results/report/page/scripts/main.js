// Starts the page, and redraws it whenever the address changes.
import { choose, chosen } from "address";
import { showAlerts } from "alerts";
import { showAreas } from "areas";
import { showAssumed } from "assumed";
import { showBacktest } from "backtest";
import { showBandFan } from "bandfans";
import { showBands } from "bands";
import { fitToPaper, fitToScreen } from "charts";
import { showComparison } from "comparison";
import { showComponents } from "components";
import { notice, omissions } from "coverage";
import { load, outline, scenarios } from "data";
import { byId, el, say } from "dom";
import { showFindings } from "findings";
import { showHouseholds } from "households";
import { showMap } from "map";
import { showMigration } from "migration";
import { showPyramid } from "pyramid";
import { showFertility, showLife } from "rates";
import { startSearch } from "search";
import { showSummary } from "summary";
import { showTrend } from "trend";
import { scenarioName } from "words";

const PARTS = [
  showSummary,
  showAlerts,
  showTrend,
  showMap,
  showAssumed,
  showBands,
  showBandFan,
  showPyramid,
  showComponents,
  showMigration,
  showFertility,
  showLife,
  showHouseholds,
  showComparison,
  showAreas,
  showBacktest,
  showFindings,
];
const main = document.querySelector("main");
let shownArea;

async function show() {
  const asked = location.hash;
  const { area, scenario, unknown } = chosen();
  main.setAttribute("aria-busy", "true");
  const view = await load(area, scenario);
  if (asked !== location.hash) return;

  const focused = document.activeElement;
  byId("scenario").selectedIndex = scenario.id;
  const mapTop = () => byId("map-picture").getBoundingClientRect().top;
  const wasAt = focused === byId("map-picture") && mapTop();
  await Promise.all(PARTS.map((part) => part(view)));
  if (asked !== location.hash) return;
  say("notice", notice(view, unknown));
  // A link that was followed has just been replaced, and the keyboard needs somewhere to go on from.
  if (!focused.isConnected) byId("name").focus();
  // The map stays under the hand of one who is using it.
  if (wasAt !== false) scrollBy(0, mapTop() - wasAt);
  else if (shownArea && shownArea !== area) scrollTo(0, 0);
  shownArea = area;
  main.setAttribute("aria-busy", "false");
}

function startPrinting() {
  let opened = [];
  byId("print").onclick = () => print();
  addEventListener("beforeprint", () => {
    opened = [...document.querySelectorAll("details.printed:not([open])")];
    for (const details of opened) details.open = true;
    fitToPaper();
  });
  addEventListener("afterprint", () => {
    for (const details of opened) details.open = false;
    fitToScreen();
  });
}

const { "built at": builtAt, cohortcast: version } = outline.run;
say("made", `Made with Cohortcast${version ? ` ${version}` : ""}${builtAt ? ` on ${builtAt.slice(0, 10)}` : ""}.`);
say("coverage", omissions());
byId("scenario").append(...scenarios.map((scenario) => el("option", { value: scenario.name }, scenarioName(scenario))));
byId("scenario").onchange = (event) => choose({ scenario: scenarios[event.target.selectedIndex] });
startSearch();
startPrinting();
addEventListener("hashchange", show);
await show();
