// Appended to a report by test_report.py. It uses the page as a reader would, and writes what it
// saw into the element #seen.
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

function play([method, input]) {
  document.getElementById("tab-steps").click();
  choose("method", method, "change");
  choose("input", input, "input");
  const cell = document.querySelector("#cell .now")?.textContent;
  const forwards = [currentStep()];
  while (!document.getElementById("next").disabled) {
    document.getElementById("next").click();
    forwards.push(currentStep());
  }
  const tree = [...document.querySelectorAll("#tree text")].map((label) => label.textContent);
  const backwards = [];
  while (backwards.length < forwards.length) {
    backwards.unshift(currentStep());
    press("ArrowLeft");
  }
  const tabs = {};
  for (const tab of ["grammar", "sets", "tables", "automaton", "conflicts"]) {
    document.getElementById(`tab-${tab}`).click();
    tabs[tab] = textOf(tab);
  }
  return {
    forwards,
    backwards,
    cell,
    tree,
    tabs,
    marked: document.querySelectorAll("main img, main script").length,
  };
}

const seen = document.createElement("pre");
seen.id = "seen";
seen.textContent = JSON.stringify(scenes.map(play));
document.body.append(seen);
