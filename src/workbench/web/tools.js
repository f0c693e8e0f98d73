// What the user asks for beside the judgement: hints, values, searches and files.
import {asShown, byId, element, option, setText} from "./dom.js";
import {lightUp} from "./pictures.js";
import {Line, problemIn} from "./server.js";

// Shows in `place` that the work is under way, and then what `show` makes of the reply.
async function work(line, request, place, show) {
  const cancel = element("button", {}, "Cancel");
  cancel.onclick = () => {
    line.cancel();
    place.replaceChildren("Cancelled.");
  };
  place.replaceChildren("Working… ", cancel);
  const reply = await line.ask(request);
  if (!reply) return;
  place.replaceChildren(...(problemIn(reply) ? [problemIn(reply)] : show(reply)).map(asShown));
}

function onSubmit(id, action) {
  byId(id).onsubmit = event => {
    event.preventDefault();
    action();
  };
}

// Returns the function that takes a hint away.
export function offerHints(desk) {
  const line = new Line();
  const choice = (text, change) =>
    element("button", {className: "reason", onclick: () => desk.judge(change)}, text);
  byId("legal").onclick = () => {
    if (!desk.view) return;
    const state = Number(byId("state").value);
    const name = desk.view.states[state].name;
    const verdict = broken => broken.length === 0 ? "✓ legal" : `✗ breaks ${broken.join(", ")}`;
    work(line, desk.request("legal", {state}), byId("hint"), ({sets}) => [
      `In ${name}, while all other sets are full:`,
      ...sets.map(({text, ops, broken}) => choice(`${text} ${verdict(broken)}`, {state, ops})),
    ]);
  };
  byId("smallest").onclick = () => work(line, desk.request("smallest"), byId("hint"),
    ({text, choices}) => choices ? [text, choice("Use it", {choices})] : [text]);
  byId("keep-all").onclick = () => desk.judge({});
  return () => {
    line.cancel();
    byId("hint").replaceChildren();
  };
}

export function offerEvaluation(desk) {
  const line = new Line();
  onSubmit("evaluate", () => {
    const expression = byId("expression").value;
    work(line, desk.request("evaluate", {expression}), byId("value"), ({text, ids}) => {
      lightUp(ids);
      return [text];
    });
  });
}

export function offerSaving(desk) {
  const line = new Line();
  const link = ({name, content}) => element("a", {
    download: name,
    // As plain bytes, so that the browser saves a page and does not show it.
    href: URL.createObjectURL(new Blob([content], {type: "application/octet-stream"})),
  }, name);
  const clear = () => {
    for (const old of byId("files").querySelectorAll("a")) URL.revokeObjectURL(old.href);
    byId("files").replaceChildren();
  };
  byId("save").onclick = () => {
    clear();
    work(line, desk.request("save"), byId("files"), ({files}) => [
      "As it was when you chose Save:", ...files.map(link),
      element("button", {onclick: clear}, "Close"),
    ]);
  };
}

export function offerSearch(desk, automata) {
  const line = new Line();
  let asked = null;
  const show = (text, {isRunning = false, hasNext = false}) => {
    setText("found", text);
    byId("cancel").disabled = !isRunning;
    byId("next").disabled = !hasNext;
  };
  const search = async request => {
    show("Searching…", {isRunning: true});
    const reply = await line.ask(request);
    if (!reply) return;
    show(problemIn(reply) || reply.text, {hasNext: Boolean(reply.system)});
    if (!reply.system) return;
    asked = request;
    desk.load({system: reply.system, scheme: request.scheme, ticks: request.ticks});
  };
  byId("property").append(option("si-normal-form", "all small ones (SI normal form)"),
    option("own", "the system's own"), ...automata.map(name => option(name, name)));
  onSubmit("search", () => {
    // A counterexample's text names no scheme and no conditions, so these are pinned.
    const ticks = Object.create(null);
    for (const {name, ticked} of desk.view ? desk.view.conditions : []) ticks[name] = ticked;
    search(desk.request("search", {
      scheme: desk.scheme.text,
      ticks: Object.assign(ticks, desk.ticks),
      property: byId("property").value,
      states: Number(byId("most-states").value),
      ops: Number(byId("most-ops").value),
      number: 1,
    }));
  });
  byId("next").onclick = () => search({...asked, number: asked.number + 1});
  byId("cancel").onclick = () => {
    line.cancel();
    show("Cancelled.", {});
  };
}
