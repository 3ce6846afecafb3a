// Appended to a report by test_report.py. It uses the page as a reader would, and writes what it
// saw into an element of the page that frames it.
/* global scenes */

const textOf = (id) => document.getElementById(id).textContent;
const press = (key) =>
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
const currentStep = () => ({
  stack: textOf("stack"),
  input: textOf("rest"),
  action: textOf("action"),
});

function choose(id, value, event) {
  document.getElementById(id).value = value;
  document.getElementById(id).dispatchEvent(new Event(event));
}

// Whether an element's top left lies in the window, and in its panel clear of the sticky cells.
function isSeen(element) {
  const { x, y, height } = element.getBoundingClientRect();
  return element.contains(document.elementFromPoint(x + 6, y + Math.min(height / 2, 8)));
}

function hiddenMarks() {
  const marks = ["cell", "state", "rules", "rest"].map((id) => [
    id,
    document.querySelector(`#${id} .now`),
  ]);
  const hidden = marks.filter(([, mark]) => mark && !isSeen(mark)).map(([id]) => id);
  return isSeen(document.querySelector("#cell th")) ? hidden : [...hidden, "corner"];
}

function fitsAndZooms() {
  document.getElementById("tab-automaton").click();
  const frame = document.querySelector("#automaton .frame");
  const [, larger, fit] = document.querySelectorAll("#automaton .tools button");
  const overflows = () =>
    frame.scrollWidth > frame.clientWidth || frame.scrollHeight > frame.clientHeight;
  fit?.click();
  const fits = frame && !overflows();
  Array.from({ length: 6 }, () => larger?.click());
  return fits && overflows();
}

function play([method, input, picks]) {
  document.getElementById("tab-steps").click();
  choose("method", method, "change");
  choose("input", input, "input");
  const cell = document.querySelector("#cell .now")?.textContent;
  const forwards = [currentStep()];
  const hidden = new Set();
  for (;;) {
    const buttons = [...document.querySelectorAll("#choices button")];
    const pick = buttons.length && picks.shift();
    if (pick) {
      buttons.find(({ textContent }) => textContent.split(/ by | \(/).includes(pick)).click();
      press("ArrowLeft");
      forwards[forwards.length - 1] = currentStep();
    }
    hiddenMarks().forEach((id) => hidden.add(id));
    if (document.getElementById("next").disabled) {
      break;
    }
    document.getElementById("next").click();
    forwards.push(currentStep());
  }
  const inputWidth = document.getElementById("input").offsetWidth;
  const tree = [...document.querySelectorAll("#tree text")].map((label) => label.textContent);
  const backwards = [];
  while (backwards.length < forwards.length) {
    backwards.unshift(currentStep());
    press("ArrowLeft");
  }
  const tabs = {};
  for (const tab of [...document.querySelectorAll("section")].map(({ id }) => id)) {
    document.getElementById(`tab-${tab}`).click();
    tabs[tab] = textOf(tab);
  }
  return {
    forwards,
    backwards,
    cell,
    tree,
    tabs,
    hidden: [...hidden],
    inputWidth,
    zooms: fitsAndZooms(),
    reading: document.getElementById("reading").open ? textOf("reading") : "",
    sticksOut: document.documentElement.scrollWidth > innerWidth,
    marked: document.querySelectorAll("main img, main script").length,
  };
}

const seen = parent.document.createElement("pre");
seen.id = "seen";
seen.textContent = JSON.stringify(scenes.map(play));
parent.document.body.append(seen);
