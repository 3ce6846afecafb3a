// Wires the page together. A link can set the scene:
// page.html#method=ll1&input=id&choose=shift,2&step=3&tab=sets

/** @type {(view: View, tab: string) => void} */
const showTab = (view, tab) => {
  for (const section of document.querySelectorAll("section")) {
    section.hidden = section.id !== tab;
    byId(`tab-${section.id}`).setAttribute("aria-selected", String(section.id === tab));
  }
  if (tab in sections && !(tab === "grammar" && byId(tab).firstChild)) {
    refill(byId(tab), sections[tab](view));
  }
};

/** @type {(player: Player) => void} */
const bindControls = (player) => {
  /** @type {[string, string, () => number][]} */
  const moves = [
    ["first", "Home", () => 0],
    ["back", "ArrowLeft", () => player.at - 1],
    ["next", "ArrowRight", () => player.at + 1],
    ["last", "End", () => Infinity],
  ];
  for (const [id, key, target] of moves) {
    onClick(byId(id), () => player.goTo(target()));
    document.addEventListener("keydown", (event) => {
      const isTyping =
        event.target instanceof Element && event.target.matches("textarea, input, select");
      if (event.key === key && !isTyping && !event.altKey && !byId("steps").hidden) {
        event.preventDefault();
        player.goTo(target());
      }
    });
  }
  byId("input").addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.shiftKey) {
      event.preventDefault();
      byId("input").blur();
    }
  });
};

/** @type {() => void} */
const showReading = () => {
  const { warnings, notes } = data;
  const counts = warnings.length
    ? `: ${warnings.length} warning${warnings.length > 1 ? "s" : ""}`
    : "";
  byId("reading").hidden = warnings.length + notes.length === 0;
  byId("reading").toggleAttribute("open", warnings.length > 0);
  refill(byId("reading"), [
    html("summary", {}, [`How the file was read${counts}`]),
    ...warnings.map((text) => html("div", { class: "bad" }, [text])),
    ...notes.map((text) => html("div", {}, [text])),
  ]);
};

/** @type {() => void} */
const start = () => {
  const scene = new URLSearchParams(location.hash.slice(1));
  const input = /** @type {HTMLTextAreaElement} */ (byId("input"));
  const chooser = /** @type {HTMLSelectElement} */ (byId("method"));
  /** @type {(key: string | null) => Method} */
  const methodNamed = (key) =>
    data.methods.find((method) => method.key === key) || methodNamed("lalr");
  let openTab = "steps";
  /** @type {View} */
  const view = {
    method: methodNamed(scene.get("method")),
    state: 0,
    token: Math.max(
      data.tokens.findIndex(({ isFixed }) => !isFixed),
      0,
    ),
    open: (tab) => {
      showTab(view, (openTab = tab));
      if (tab === "steps") {
        player.goTo(player.at);
      }
    },
  };
  const player = new Player(view);

  document.title = byId("title").textContent = data.name;
  showReading();
  for (const section of document.querySelectorAll("section")) {
    if (section.id !== "steps" && !(section.id in sections)) {
      section.remove();
      continue;
    }
    const button = html("button", { id: `tab-${section.id}`, role: "tab" }, [
      section.dataset.title || "",
    ]);
    byId("tabs").append(onClick(button, () => view.open(section.id)));
  }
  refill(
    chooser,
    data.methods.map(({ key, title }) => html("option", { value: key }, [title])),
  );
  chooser.value = view.method.key;
  chooser.addEventListener("change", () => {
    view.method = methodNamed(chooser.value);
    chooser.blur();
    player.load(input.value);
    view.open(openTab);
  });
  input.value = scene.get("input") ?? data.input;
  input.addEventListener("input", () => player.load(input.value));
  bindControls(player);
  addEventListener("resize", () => player.goTo(player.at));

  view.open("steps");
  const choices = (scene.get("choose") || "").split(",").filter((word) => word);
  player.load(
    input.value,
    choices.map((word) =>
      word === "shift" ? SHIFT : data.rules.findIndex(({ number }) => number === word),
    ),
  );
  player.goTo(Math.floor(Number(scene.get("step"))) - 1 || 0);
  const tab = scene.get("tab") || (data.marks ? "marks" : "");
  view.open(Object.keys(sections).includes(tab) ? tab : "steps");
};

start();
