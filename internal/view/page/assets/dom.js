"use strict";

const byId = (id) => document.getElementById(id);

const pageData = () => JSON.parse(byId("data").textContent);

// Strings among the children become text, never markup. Children that are absent or empty are left out.
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.flat().filter(Boolean));
  return node;
}

const remarkElement = ({ tone, text }) => element("p", `remark ${tone}`, text);

// A button that is really disabled drops the keyboard's focus.
const setAvailable = (button, available) => button.setAttribute("aria-disabled", !available);
