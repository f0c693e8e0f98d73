// The summary, the conditions with their reasons, and the run that is lost.
import {byId, element, refill, setText} from "./dom.js";
import {lightUp} from "./pictures.js";

function reason(text, ids) {
  const button = element("button", {className: "reason"}, text.replace(/ -> /g, " → "));
  button.onclick = () => {
    lightUp(ids);
    button.classList.add("chosen");
  };
  return button;
}

function conditionItem({name, description, ticked, holds, reasons}, tick) {
  const box = element("input", {type: "checkbox", name, checked: ticked});
  box.onchange = () => tick(name, box.checked);
  const verdict = `${holds ? "✓" : "✗"} ${name} ${holds ? "holds" : "fails"}`;
  const text = ` ${verdict}${ticked ? "" : " (not required)"}${description && ": "}${description}`;
  return element("li", {className: holds || !ticked ? "" : "fails"},
    element("label", {}, box, text), ...reasons.map(each => reason(each.text, each.ids)));
}

// `tick(name, isRequired)` is called for a condition's box.
export function showVerdicts({summary, warnings, conditions, claim, run_title, run}, tick) {
  byId("summary").replaceChildren(...summary.map(line => element("p", {}, line)),
    ...warnings.map(line => element("p", {className: "warning"}, `Warning: ${line}`)));
  refill(byId("conditions"), conditions.map(condition => conditionItem(condition, tick)));
  const causes = claim.fails && run.length === 0 ? claim.details : [];
  byId("claim").replaceChildren(element("p", {}, `${claim.fails ? "✗" : "✓"} ${claim.title}`),
    ...causes.length > 0 ? [reason(causes.join("\n"), claim.ids)] : []);
  setText("run-title", run.length > 0 ? run_title : "");
  byId("run").replaceChildren(...run.map(step =>
    element("li", {}, reason([step.title, ...step.details].join("\n"), step.ids))));
}
