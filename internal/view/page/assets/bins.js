// A level is {text, height}: the text is exact, and the height only places it.
//
// drawBins returns a chart of bins as stacks of items.
//   top       the load at the top of the chart
//   share     the part of the full height that the chart takes, so that a lower one keeps the same scale
//   digits    the length of the longest number in a bin, which is never cut off
//   capacity  the level at which the bins' walls end
//   lines     levels to rule across the chart; those with "major" are stressed
//   bins      each {name, load, details, chosen, items, caps}; an item is a level with an optional
//             "kind" of "current", "future" or "refused", and a cap is a level
function drawBins({ top, share = 1, digits = 3, capacity, lines, bins }) {
  const percent = (height) => `${(100 * height) / top}%`;
  const at = (height, node) => {
    node.style.bottom = percent(height);
    return node;
  };
  const legible = (height) => (share * height) / top > 0.036;

  function drawItems(items) {
    let floor = 0;
    return mergeSlivers(items, top / 200).map((item) => {
      const node = at(floor, element("div", `item ${item.kind ?? ""}`, legible(item.height) && item.text));
      node.style.height = percent(Math.min(item.height, top - floor));
      node.title = item.text;
      floor += item.height;
      return node;
    });
  }

  function drawDetail(detail) {
    const [, word, number] = detail.match(/^(\D+ )(\d+)$/) ?? [];
    return element("div", "detail", word ? [element("span", "word", word), number] : detail);
  }

  function drawBin({ name, load, details = [], chosen, items, caps = [] }) {
    const walls = element("div", "walls");
    walls.style.height = percent(capacity.height);
    const marks = caps.map((cap) => at(cap.height, element("div", "cap", element("span", "", cap.text))));
    const node = element("div", chosen ? "bin chosen" : "bin",
      element("div", "stack", walls, drawItems(items), marks),
      element("div", "caption", element("div", "name", name), element("div", "load", load), details.map(drawDetail)));
    node.setAttribute("role", "img");
    node.setAttribute("aria-label", [name, ...details, `load ${load}`].filter(Boolean).join(", "));
    return node;
  }

  // Of two labels that would overlap, the major one stays.
  const labelled = [];
  for (const line of lines.toSorted((a, b) => Boolean(b.major) - Boolean(a.major))) {
    if (labelled.every((other) => legible(Math.abs(other.height - line.height)))) labelled.push(line);
  }
  const axis = element("div", "axis", labelled.map((line) => at(line.height, element("span", line.major && "major", line.text))));
  axis.style.width = `${Math.max(...labelled.map((line) => line.text.length)) + 1}ch`;
  const ruled = element("div", "lines", lines.map((line) => at(line.height, element("div", line.major ? "line major" : "line"))));
  const chart = element("div", "chart", axis, element("div", "shelf", element("div", "row", ruled, bins.map(drawBin))));
  chart.style.setProperty("--share", share);
  chart.style.setProperty("--digits", digits);
  return chart;
}

// Items too thin to tell apart are drawn as one block.
function mergeSlivers(items, least) {
  const merged = [];
  for (const item of items) {
    const last = merged.at(-1);
    if (last?.thin && item.height < least && last.kind === item.kind) {
      last.height += item.height;
      last.text = `${++last.count} items`;
    } else {
      merged.push({ ...item, thin: item.height < least, count: 1 });
    }
  }
  return merged;
}

// showBins puts a chart into a container, and scrolls a long row of bins so that the chosen one is in sight.
function showBins(container, chart) {
  const scrolled = container.querySelector(".shelf")?.scrollLeft ?? 0;
  container.replaceChildren(drawBins(chart));
  const shelf = container.querySelector(".shelf");
  const chosen = shelf.querySelector(".chosen, .bin:has(.current)");
  shelf.scrollLeft = scrolled;
  if (chosen && (chosen.offsetLeft < scrolled || chosen.offsetLeft + chosen.offsetWidth > scrolled + shelf.clientWidth)) {
    shelf.scrollLeft = chosen.offsetLeft - shelf.clientWidth / 2;
  }
}
