// Small helpers for the document.

import { spoken } from "./selection";
import { fit } from "./tables";

/** Strings among the children become text, never markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function button(className: string, action: () => void, ...children: (Node | string)[]): HTMLButtonElement {
  const element = make("button", className, ...children);
  element.type = "button";
  element.addEventListener("click", action);
  return element;
}

/** An element of `index.html`. */
export function part(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`index.html lacks #${id}`);
  return element;
}

/** Above the script. With no words, the last notice goes. The same words again are not read out again. */
export function notify(...words: (Node | string)[]): void {
  const notice = make("p", "", ...words);
  if (notice.textContent !== part("notice").textContent) {
    part("notice").replaceChildren(...(words.length > 0 ? [notice] : []));
  }
}

/** The only place where a string becomes markup. It must be the core's. */
export function typeset(html: string): HTMLElement {
  const element = make("div", "typeset");
  element.innerHTML = html;
  // A picture grows with the text.
  for (const svg of element.querySelectorAll<SVGElement>("figure > svg")) {
    svg.style.width = `${String(Number(svg.getAttribute("width")) / 19)}em`;
  }
  for (const formula of element.querySelectorAll(".math")) {
    formula.role = "math";
    formula.ariaLabel = spoken(formula);
  }
  for (const table of element.querySelectorAll("table")) fit(table);
  return element;
}

/** How many characters of help fit on a line in it. */
export function columnsOf(element: HTMLElement): number {
  const probe = element.appendChild(make("pre", "page probe", "0".repeat(100)));
  const columns = Math.floor((100 * element.clientWidth) / probe.getBoundingClientRect().width) - 5;
  probe.remove();
  return Math.max(30, columns || 80);
}

/** A sentence of the core's, in which backticks enclose code. */
export function sentence(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((run, place) => (place % 2 === 1 ? make("code", "", run) : run));
}

/** Whether the focus in a field would bring up a keyboard over the page. */
export function isTouched(): boolean {
  return matchMedia("(pointer: coarse)").matches;
}

/** Says whether it worked. A page that came without https has no clipboard. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
