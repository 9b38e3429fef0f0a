// drawAccount returns the explanation of one frame of a trace.
function drawAccount(view, number) {
  const frame = view.frames[number];
  const row = (className, mark, name, lines = []) =>
    element("li", className, element("span", "", mark), element("span", "", name),
      element("span", "", lines.map((line) => element("div", "", clauses(line)))));
  const section = (title, className, rows) =>
    rows.length > 0 ? [element("h4", "", title), element("ul", className, rows)] : [];
  const passed = (options = []) => options.map((option) => row("", option.reasons ? "✗" : "", option.name, option.reasons));

  const options = passed(frame.passed);
  if (frame.taken) options.push(row("taken", "✓", frame.taken.name, frame.taken.reasons));
  const changes = [...(frame.changes ?? []), frame.memory].filter(Boolean)
    .map((change) => element("li", "", element("span", "", "→"), element("span", "", change)));
  const marks = { good: "✓", bad: "✗", doubtful: "!" };
  const statement = ({ statement, tone, slack }) =>
    (tone === "good" ? "" : "broken: it requires that ") + view.statements[statement] + (slack ? `, with slack ${slack}` : "");
  const brokenFirst = (frame.checks ?? []).toSorted((a, b) => (a.tone === "good") - (b.tone === "good"));
  const checks = [...Map.groupBy(brokenFirst, (check) => check.claim)]
    .map(([claim, cases]) => row(cases[0].tone, marks[cases[0].tone], claim, cases.map(statement)));

  return [
    element("h3", "", headline(view, number)),
    element("p", "hint", `In ${frame.phase}.`, frame.class && ` The item is ${frame.class}.`),
    (frame.remarks ?? []).map(remarkElement),
    section(frame.sought, "situations", passed(frame.situations)),
    section("The rules, in order:", "options", options),
    section(number > 0 ? "Afterwards:" : "State:", "changes", changes),
    section(view.units ? "Claims checked, in the algorithm's own units:" : "Claims checked:", "checks", checks),
  ].flat();
}

// A long reason breaks between its condition and its numbers.
const clauses = (line) => line.split(/(?<=,) (?=but |as |and |with )/).flatMap((clause) => [element("span", "clause", clause), " "]);

function headline(view, number) {
  if (number === 0) return "Before the first item";
  const { bin } = view.frames[number];
  return `Item ${number} of ${view.items.length}: x = ${view.items[number - 1].text} → ${bin ? `bin ${bin}` : "no move"}`;
}
