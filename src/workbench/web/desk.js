// What is in view: the two texts, the ticks and the clicks. It is judged after every change.
import {byId, option, setOptions, setText} from "./dom.js";
import {Editor} from "./editor.js";
import * as pictures from "./pictures.js";
import {Line, problemIn} from "./server.js";
import {showVerdicts} from "./verdicts.js";

const pauseInTyping = 250;

export class Desk {
  constructor() {
    this.system = new Editor(byId("system"), "The system", () => this.edited());
    this.scheme = new Editor(byId("scheme"), "The scheme", () => {
      this.hasOwnScheme = true;
      this.edited();
    });
    this.hasOwnScheme = false;  // or else the system names it
    this.ticks = Object.create(null);
    this.choices = undefined;  // the clicks, for a system whose text cannot hold them
    this.view = null;
    this.line = new Line();
    this.waiting = [];  // clicks are judged one after another, since each builds on the last
    this.isJudging = false;
    this.timer = null;
    this.onChange = () => {};
  }

  request(ask, fields) {
    const column = byId("column").value;
    return {
      ask,
      system: this.system.text,
      scheme: this.hasOwnScheme ? this.scheme.text : undefined,
      ticks: this.ticks,
      choices: this.choices,
      column: column === "" ? undefined : Number(column),
      ...fields,
    };
  }

  // Forgets what was under way for the texts as they were.
  forget() {
    clearTimeout(this.timer);
    this.line.cancel();
    this.waiting = [];
    this.choices = undefined;
    this.onChange();
  }

  edited() {
    this.forget();
    this.setBusy(true);
    this.timer = setTimeout(() => this.judge(), pauseInTyping);
  }

  // Without a `scheme`, the system's own is used.
  load({system = this.system.text, scheme, ticks = {}}) {
    this.forget();
    this.system.text = system;
    this.hasOwnScheme = scheme !== undefined;
    if (this.hasOwnScheme) this.scheme.text = scheme;
    this.ticks = Object.assign(Object.create(null), ticks);
    this.judge();
  }

  setBusy(isBusy) {
    byId("busy").textContent = isBusy ? "Judging…" : "";
    byId("view").setAttribute("aria-busy", isBusy);
  }

  // `change` is to the sets: of one state, of all by `choices`, or else empty to keep every step.
  async judge(change) {
    this.waiting.push(change);
    this.setBusy(true);
    if (this.isJudging) return;
    this.isJudging = true;
    let reply = null;
    try {
      while (this.waiting.length > 0) {
        reply = await this.line.ask(this.request("judge", {
          change: this.waiting.shift(),
          drawn: this.view ? this.view.drawn : undefined,
          further: byId("further-part").open || undefined,
        }));
        if (reply) this.show(reply);
      }
    } finally {
      this.isJudging = false;
    }
    if (reply) this.setBusy(false);
  }

  showProblem(problem) {
    this.system.clearMistakes();
    this.scheme.clearMistakes();
    setText("problem", problem || "");
    byId("view").classList.toggle("stale", Boolean(problem));
    const place = /^(system|scheme\.por):(\d+):(?:(\d+):)? (.*)/.exec(problem || "");
    if (!place) return;
    const [, file, line, column, message] = place;
    if (file !== "system") byId("scheme-part").open = true;
    const editor = file === "system" ? this.system : this.scheme;
    editor.markMistake(Number(line), Number(column || 1), message);
  }

  show(reply) {
    this.showProblem(problemIn(reply));
    if (problemIn(reply)) return;
    this.view = reply;
    this.system.text = reply.system;
    this.scheme.text = reply.scheme.text;
    this.choices = reply.choices;
    byId("scheme-name").value = reply.scheme.name;
    const actions = {
      toggle: (state, op) => this.judge({state, toggle: op}),
      select: state => this.select(state),
    };
    if (reply.picture) pictures.drawSystems(reply.picture);
    pictures.markSystems(reply, actions);
    pictures.listSteps(reply, actions);
    pictures.drawFurther(reply.further);
    pictures.lightUp([]);
    showVerdicts(reply, (name, isRequired) => {
      this.ticks[name] = isRequired;
      this.onChange();
      this.judge();
    });
    const numbered = names => names.map((name, number) => option(number, name));
    setOptions(byId("state"), numbered(reply.states.map(state => state.name)));
    setOptions(byId("column"), [option("", "all"), ...numbered(reply.columns)]);
    byId("column-part").hidden = reply.columns.length === 0;
    this.select(Number(byId("state").value));
  }

  select(state) {
    byId("state").value = state;
    pictures.markSelected(this.view.states[state].id);
  }
}
