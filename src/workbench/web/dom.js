// Building the page. Text is only ever added as text.

export const byId = id => document.getElementById(id);

// Control characters are shown as the command shows them.
function printable(text) {
  return text.replace(/(?![\t\n])[\p{Cc}\ufffe\uffff]/gu, character => {
    const digits = character.charCodeAt(0).toString(16);
    return character < " " ? `\\x${digits.padStart(2, "0")}` : `\\u${digits.padStart(4, "0")}`;
  });
}

export function setText(id, text) {
  byId(id).textContent = printable(text);
}

export const asShown = child => typeof child === "string" ? printable(child) : child;

export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.map(asShown));
  return made;
}

export const option = (value, text) => element("option", {value}, text);

// As `replaceChildren`, but a control that had the focus hands it to the new one with its `name`.
export function refill(parent, children) {
  const name = parent.contains(document.activeElement) && document.activeElement.name;
  parent.replaceChildren(...children);
  const heir = name && [...parent.querySelectorAll("[name]")].find(each => each.name === name);
  if (heir) heir.focus();
}

// Keeps the choice if it is still on offer.
export function setOptions(select, options) {
  const chosen = select.value;
  select.replaceChildren(...options);
  if (options.some(each => each.value === chosen)) select.value = chosen;
}
