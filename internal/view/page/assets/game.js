// The reader places the items. The adversary's moves are only looked up in its strategy.
const game = pageData();
const level = (height) => ({ text: String(height), height });
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

// The bins that the reader has chosen, counted from 0.
let choices = [];

// replay returns the items sent, the contents of the bins, and the adversary's last turn.
function replay() {
  const bins = Array.from({ length: game.bins }, () => []);
  let turn = game.turns[0];
  const items = [turn.item];
  for (const bin of choices) {
    const next = turn.replies?.[sum(bins[bin])];
    bins[bin].push(turn.item);
    if (next === undefined) return { items, bins, turn, lostIn: bin };
    turn = game.turns[next];
    items.push(turn.item);
  }
  return { items, bins, turn };
}

// Any play from this turn ends in a packing that has the items so far, among others.
function offlineBins({ items, turn }) {
  while (!turn.offline) turn = game.turns[Object.values(turn.replies)[0]];
  const places = turn.offline.flatMap((sizes, bin) => sizes.map((size) => ({ size, bin })));
  const bins = turn.offline.map(() => []);
  items.forEach((size, index) => {
    const [{ bin }] = places.splice(places.findIndex((place) => place.size === size), 1);
    bins[bin].push({ ...level(size), kind: index === items.length - 1 ? "current" : "" });
  });
  return bins.map((packed) => ({ load: String(sum(packed.map((item) => item.height))), items: packed }));
}

function onlineBins({ bins, turn, lostIn }) {
  return bins.map((sizes, bin) => {
    const items = sizes.map(level);
    if (bin === lostIn) items.at(-1).kind = "current";
    if (lostIn === undefined) items.push({ ...level(turn.item), kind: sum(sizes) + turn.item < game.target ? "future" : "refused" });
    return { load: String(sum(sizes)), details: [`bin ${bin + 1}`], items };
  });
}

function describe({ items, bins, turn, lostIn }) {
  if (lostIn !== undefined) {
    return [
      element("h3", "", "The adversary wins"),
      remarkElement({ tone: "bad", text: `Bin ${lostIn + 1} holds ${sum(bins[lostIn])}.` }),
      remarkElement({ tone: "good", text: `Offline, the same items fit into bins of size ${game.size}.` }),
    ];
  }
  return [
    element("h3", "", `Item ${items.length} has size ${turn.item}`),
    turn.replies ? element("p", "", "Choose its bin.") : remarkElement({ tone: "doubtful", text: `Every bin would reach ${game.target}.` }),
  ];
}

const moves = Array.from({ length: game.bins }, (_, bin) => {
  const button = element("button");
  button.addEventListener("click", () => place(bin));
  return button;
});

function showMoves({ bins, turn, lostIn }) {
  moves.forEach((button, bin) => {
    const open = lostIn === undefined;
    const load = sum(bins[bin]);
    button.textContent = `Bin ${bin + 1}: ${load}${open ? ` + ${turn.item} = ${load + turn.item}` : ""}`;
    button.classList.toggle("loses", open && load + turn.item >= game.target);
    setAvailable(button, open);
  });
}

function showStrip({ items }) {
  byId("strip").replaceChildren(element("span", "hint", "Items"), ...items.map((size, index) => {
    const button = element("button", "", String(size));
    button.tabIndex = -1;
    button.title = `Place item ${index + 1} again`;
    if (index === items.length - 1) button.setAttribute("aria-current", "step");
    button.addEventListener("click", () => show(choices.slice(0, index)));
    return button;
  }));
}

function show(wanted) {
  choices = wanted;
  const play = replay();
  byId("situation").replaceChildren(...describe(play));
  showMoves(play);
  showStrip(play);
  for (const id of ["undo", "restart"]) setAvailable(byId(id), choices.length > 0);

  const [size, target] = [game.size, game.target].map((height) => ({ ...level(height), major: true }));
  const top = Math.max(1.2 * Math.max(game.size, game.target), ...play.bins.map(sum));
  showBins(byId("online"), { top, capacity: target, lines: [target, size], bins: onlineBins(play) });
  showBins(byId("offline"), { top: game.size, share: game.size / top, capacity: size, lines: [size], bins: offlineBins(play) });
}

function place(bin) {
  if (bin < game.bins && replay().lostIn === undefined) show([...choices, bin]);
}

const undo = () => show(choices.slice(0, -1));
const restart = () => show([]);

document.addEventListener("keydown", (event) => {
  const action = /^[1-9]$/.test(event.key) ? () => place(event.key - 1) : { ArrowLeft: undo, Home: restart }[event.key];
  if (!action || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
});
byId("online").addEventListener("click", (event) => {
  const bin = [...byId("online").querySelectorAll(".bin")].indexOf(event.target.closest(".bin"));
  if (bin >= 0) place(bin);
});
byId("undo").addEventListener("click", undo);
byId("restart").addEventListener("click", restart);
byId("moves").append(...moves);
byId("steps").style.setProperty("--bins", game.bins);
byId("steps").classList.toggle("many", game.bins > 6);
restart();
