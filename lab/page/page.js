// Shows the data that page.cpp writes. A user's text only ever goes into the page as text, and a
// diagram as the SVG that was made of it.
"use strict";

/**
 * @typedef {{text: string, waiting: number | null}} Evaluation
 * @typedef {{text: string, span: [number, number] | null, evaluation: number | null,
 *            output: string, diagram: number}} Step
 * @typedef {{name: string, source: string, outcome: string, cut: boolean,
 *            evaluations: Evaluation[], steps: Step[]}} Run
 * @typedef {{title: string, note: string, rules: string[], diverges: boolean, runs: Run[],
 *            moments: number[][], parting: number | null}} Scene
 * @typedef {{text: string, scene: number | null, faint: boolean}} Cell
 * @typedef {{rows: Cell[][], scenes: Scene[], firstScene: number | null,
 *            lines: string[], diagrams: number[][]}} Data
 */

const STEPS_RECALLED = 3;
const DEEPEST_STACK = 50;
const SMALLEST_SCALE = 0.75; // of a diagram, which then scrolls

/** @type {Data} */
const data = JSON.parse(part("data").textContent || "");
const slider = /** @type {HTMLInputElement} */ (part("slider"));

/** @type {number | null} */
let sceneNumber = null;
let moment = 0;

/** @param {string} id */
function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * Scrolls a panel, but never the page, until something in it can be seen.
 * @param {Element} panel
 * @param {Element | null} target
 */
function reveal(panel, target) {
  if (target === null) return;
  const outer = panel.getBoundingClientRect();
  const inner = target.getBoundingClientRect();
  /** @type {(start: number, end: number, size: number) => number} */
  const shift = (start, end, size) => Math.min(start, Math.max(0, end - size));
  panel.scrollTop += shift(inner.top - outer.top, inner.bottom - outer.top, panel.clientHeight);
  panel.scrollLeft = 0;
  const left = target.getBoundingClientRect().left - outer.left;
  panel.scrollLeft = shift(left, left + inner.width, panel.clientWidth);
}

// What each panel holds, for one run at one step.

/** @typedef {(run: Run, step: number, waits: boolean) => (Node | string)[]} View */

/** @type {View} */
function narration(run, step, waits) {
  const earlier = run.steps.slice(Math.max(0, step - STEPS_RECALLED), step);
  const goesOn = step < run.steps.length - 1;
  const aside = waits && goesOn ? [make("span", "faint waits", " (waits for the other run)")] : [];
  return [
    ...earlier.map((each) => make("div", "faint", each.text)),
    make("div", "focus", make("span", "now", run.steps[step].text), ...aside),
  ];
}

/** @type {View} */
function source(run, step) {
  const [from, to] = run.steps[step].span || [0, 0];
  let start = 0;
  return run.source.replace(/\n$/, "").split("\n").map((text, index) => {
    const characters = Array.from(text);
    /** @type {(first: number, last: number) => string} */
    const between = (first, last) =>
      characters.slice(Math.max(0, first - start), Math.max(0, last - start)).join("");
    const marked = between(from, to);
    const line = make("div", "line", between(0, from));
    if (marked !== "") line.append(make("mark", "focus", marked));
    line.append(between(to, Infinity));
    line.dataset.number = String(index + 1);
    start += characters.length + 1;
    return line;
  });
}

/** @type {View} */
function diagram(run, step) {
  const svg = data.diagrams[run.steps[step].diagram].map((line) => data.lines[line]).join("\n");
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  picture.style.minWidth = `${SMALLEST_SCALE * Number(picture.getAttribute("width"))}px`;
  return [picture];
}

/** @type {View} */
function stack(run, step) {
  const texts = [];
  for (let at = run.steps[step].evaluation; at !== null; at = run.evaluations[at].waiting) {
    texts.push(run.evaluations[at].text);
  }
  const rows = texts.slice(0, DEEPEST_STACK).map((text) => make("div", "", text));
  const others = texts.length - rows.length;
  if (others > 0) rows.push(make("div", "faint", `and ${others} more`));
  return rows.length > 0 ? rows : [make("div", "faint", "nothing waits")];
}

/** @type {View} */
function output(run, step) {
  const text = run.steps.slice(0, step + 1).map((each) => each.output).join("");
  return text === "" ? [make("div", "faint", "nothing")] : [text, make("span", "focus")];
}

/** @type {Record<string, View>} */
const views = { narration, source, diagram, stack, output };

// The scene.

/**
 * @param {string | undefined} heading
 * @param {Run} run
 */
function emptyPanel(heading, run) {
  const title = heading === undefined
    ? make("h3", "", make("span", "name", run.name), ` — outcome: ${run.outcome}`)
    : make("h3", "", make("span", "name", `${run.name} `), heading);
  return make("div", "panel", title, make("div", "content"));
}

/** @param {Scene} scene */
function noticeOfCuts(scene) {
  const cut = scene.runs.find((run) => run.cut);
  if (cut === undefined) return "";
  const names = scene.runs.filter((run) => run.cut).map((run) => run.name).join(" and ");
  const unseen = scene.diverges && scene.parting === null ? ", before the runs part" : "";
  return `The trace of ${names} is cut after ${cut.steps.length} steps${unseen}. ` +
    "Make the page with a larger --steps to see more.";
}

/** @param {Scene} scene */
function setUp(scene) {
  part("title").textContent = scene.title;
  part("note").textContent = scene.note;
  part("rules").replaceChildren(...scene.rules.map((rule) => make("li", "", rule)));
  part("cut").textContent = noticeOfCuts(scene);
  part("jump").hidden = part("jump-key").hidden = scene.parting === null;
  part("scene").classList.toggle("alone", scene.runs.length === 1);
  slider.max = String(scene.moments.length);
  for (const id of Object.keys(views)) {
    part(id).replaceChildren(...scene.runs.map((run) => emptyPanel(part(id).dataset.heading, run)));
  }
  for (const button of part("overview").querySelectorAll("button")) {
    button.setAttribute("aria-current", String(data.scenes[Number(button.value)] === scene));
  }
}

/** @param {Scene} scene */
function draw(scene) {
  const last = scene.moments.length - 1;
  slider.value = String(moment + 1);
  part("position").textContent = `Step ${moment + 1} of ${last + 1}`;
  part("back").setAttribute("aria-disabled", String(moment === 0));
  part("forward").setAttribute("aria-disabled", String(moment === last));
  part("jump").setAttribute("aria-current", String(moment === scene.parting));
  part("scene").classList.toggle("parted", moment === scene.parting);
  for (const [id, view] of Object.entries(views)) {
    part(id).querySelectorAll(".content").forEach((content, side) => {
      const step = scene.moments[moment][side];
      const waits = moment > 0 && scene.moments[moment - 1][side] === step;
      content.replaceChildren(...view(scene.runs[side], step, waits));
      reveal(content, content.querySelector(".focus, .current"));
    });
  }
}

/**
 * @param {number | null} number
 * @param {number} wanted A moment, which may be out of range.
 */
function show(number, wanted) {
  const scene = number === null ? undefined : data.scenes[number];
  part("scene").hidden = scene === undefined;
  if (scene !== undefined && number !== sceneNumber) setUp(scene);
  sceneNumber = scene === undefined ? null : number;
  if (scene === undefined) return;
  moment = Math.max(0, Math.min(wanted, scene.moments.length - 1));
  draw(scene);
}

// The address: #scene=2&step=14, both from 1.

/** @param {number} wanted */
function goTo(wanted, number = sceneNumber) {
  if (number === null) return;
  show(number, wanted);
  const scene = data.scenes.length > 1 ? `scene=${number + 1}&` : "";
  history.replaceState(null, "", `#${scene}step=${moment + 1}`);
}

function followAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  /** @type {(name: string) => number} */
  const index = (name) => parseInt(fields.get(name) || "", 10) - 1;
  show(index("scene") in data.scenes ? index("scene") : data.firstScene, index("step") || 0);
}

// The table.

/**
 * @param {Cell} cell
 * @param {boolean} isHeading
 */
function tableCell({ text, scene, faint }, isHeading) {
  if (scene === null) return make(isHeading ? "th" : "td", faint ? "faint" : "", text);
  const button = make("button", "", text);
  button.setAttribute("value", String(scene));
  button.addEventListener("click", () => {
    goTo(0, scene);
    part("scene").focus({ preventScroll: true });
    part("scene").scrollIntoView({ block: "nearest" });
  });
  return make("td", "", button);
}

function drawTable() {
  const rows = data.rows.map((cells, row) =>
    make("tr", "", ...cells.map((cell, column) => tableCell(cell, row === 0 || column === 0))));
  part("overview").children[0].append(...rows);
  part("overview").hidden = rows.length === 0;
}

// The controls.

function jump() {
  const parting = sceneNumber === null ? null : data.scenes[sceneNumber].parting;
  if (parting !== null) goTo(parting);
}

/** @type {Record<string, () => void>} */
const keys = {
  ArrowLeft: () => goTo(moment - 1),
  ArrowRight: () => goTo(moment + 1),
  Home: () => goTo(0),
  End: () => goTo(Infinity),
  d: jump,
  D: jump,
};

document.addEventListener("keydown", (event) => {
  const isShortcut = event.altKey || event.ctrlKey || event.metaKey;
  if (isShortcut || sceneNumber === null || !(event.key in keys)) return;
  event.preventDefault();
  keys[event.key]();
});
part("back").addEventListener("click", keys.ArrowLeft);
part("forward").addEventListener("click", keys.ArrowRight);
part("jump").addEventListener("click", jump);
slider.addEventListener("input", () => goTo(Number(slider.value) - 1));
window.addEventListener("hashchange", followAddress);

drawTable();
followAddress();
