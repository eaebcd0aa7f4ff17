// What is selected of the output, as it is typed. By itself, a browser would copy x₁² as `x12`, and a half as two lines.

/** The results that the core has given as they are typed. */
const typedResults = new WeakMap<Element, string>();

const SIGNS: Record<string, string> = { "−": "-", "·": "*", "≠": "!=", "≤": "<=", "≥": ">=", "\u00a0": " " };

export function setTyped(result: Element, text: string): void {
  typedResults.set(result, text);
}

/** For a copy and for a drag. It leaves a selection without a formula to the browser, and so to an editor. */
export function transferAsTyped(event: ClipboardEvent | DragEvent): void {
  const selection = getSelection();
  const data = "clipboardData" in event ? event.clipboardData : event.dataTransfer;
  if (!data || !selection || selection.isCollapsed || event.defaultPrevented) return;
  const ranges = Array.from({ length: selection.rangeCount }, (_, place) => selection.getRangeAt(place));
  const isSelected = (node: Node) => ranges.some((range) => range.intersectsNode(node));
  if (![...document.querySelectorAll(".math")].some(isSelected)) return;
  const text = ranges.map((range) => new Reader(range).read(document.body).trim()).join("\n");
  data.clearData();
  data.setData("text/plain", text);
  if (event.type === "copy") event.preventDefault();
}

/** A triple click selects a line, which a browser would end at the first fraction or matrix. */
export function selectWholeLine({ detail, target }: MouseEvent): void {
  const line = detail >= 3 && target instanceof Element && target.closest(".typeset :is(.result > div, .line, td, p)");
  if (line) getSelection()?.selectAllChildren(line);
}

/** For a screen reader, which would read x² as `x 2`. */
export function spoken(formula: Element): string {
  return new Reader().formula(formula);
}

function enclosed(text: string): string {
  return /^[\p{L}\p{N}_.]*$/u.test(text) ? text : `(${text})`;
}

/** Reads the markup of the core's `Notation::Html`, as far as it is in the range, if there is one. */
class Reader {
  constructor(private readonly range?: Range) {}

  #has(node: Node): boolean {
    return this.range?.intersectsNode(node) ?? true;
  }

  read(node: Node): string {
    if (!this.#has(node)) return "";
    if (node instanceof Text) {
      const isLayout = /^\n+$/.test(node.data) && !node.parentElement?.closest("pre");
      return isLayout ? "" : this.#selected(node);
    }
    if (!(node instanceof HTMLElement)) return "";
    const { display } = getComputedStyle(node);
    if (display === "none" || node.matches("details:not([open]) > table")) return "";
    if (node.matches("br")) return "\n";
    if (node.matches(".math")) return withoutAbout(this.formula(node));
    const typed = typedResults.get(node);
    const text = typed !== undefined && this.#covers(node) ? typed : this.#children(node);
    if (node.matches("td, th")) return `${text}\t`;
    return display.startsWith("inline") || !text.trim() ? text : `${text.trimEnd()}\n`;
  }

  #children(element: Element): string {
    return [...element.childNodes].map((child) => this.read(child)).join("");
  }

  #selected(node: Text): string {
    if (!this.range) return node.data;
    const { startContainer, startOffset, endContainer, endOffset } = this.range;
    return node.data.slice(node === startContainer ? startOffset : 0, node === endContainer ? endOffset : undefined);
  }

  /** Whether all that is seen of it is selected. */
  #covers(element: Element): boolean {
    const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const node = texts.currentNode as Text;
      const selected = this.#has(node) ? this.#selected(node) : "";
      if (selected.trim() !== node.data.trim()) return false;
    }
    return true;
  }

  /** Factors that stand side by side get a `*`. */
  formula(element: Element): string {
    let text = "";
    let last = "";
    for (const child of element.childNodes) {
      const part = this.#has(child) ? this.#part(child, last) : "";
      if (!part) continue;
      // In a trace or in prose, a letter before a bracket is a function, as in S(f, g).
      const isCall = part.startsWith("(") && child instanceof Text && !element.closest(".result");
      const isAttached = isCall || child.nodeName === "SUB";
      if (!isAttached && /[\p{L}\p{N})]$/u.test(last) && /^[\p{L}\p{N}(]/u.test(part)) text += "*";
      text += last = part;
    }
    return text;
  }

  #part(node: Node, last: string): string {
    if (node instanceof Text) {
      return this.#selected(node).replace(/./gu, (sign) => (sign === "√" ? "" : (SIGNS[sign] ?? sign)));
    }
    if (!(node instanceof Element) || node.matches(".aside")) return "";
    if (node.matches(".matrix")) return this.#matrix(node);
    if (node.matches(".frac")) return this.#fraction(node);
    const inner = this.formula(node);
    if (!inner) return "";
    if (node.matches("sup")) return `^${enclosed(inner)}`;
    if (node.matches("sub")) return /^\d+$/.test(inner) && !/\d$/.test(last) ? inner : `_${inner}`;
    if (node.matches(".root")) return `sqrt(${inner})`;
    return node.matches(".unit") ? "sqrt(-1)" : inner;
  }

  #fraction(fraction: Element): string {
    const parts = this.#cells(fraction);
    return parts.length < 2 ? parts.join("") : parts.map(enclosed).join("/");
  }

  #matrix(matrix: Element): string {
    const rows = [...matrix.children].map((row) => this.#cells(row)).filter((row) => row.length > 0);
    if (rows.length < 2 && !this.#covers(matrix)) return rows.flat().join(", ");
    if (matrix.matches(".headed")) return rows.map((row) => row.join("\t")).join("\n");
    return `matrix([${rows.map((row) => `[${row.join(", ")}]`).join(", ")}])`;
  }

  /** The corner of a table is empty, and keeps its place. */
  #cells(row: Element): string[] {
    const cells = [...row.children].filter((cell) => this.#has(cell));
    return cells.flatMap((cell) => this.formula(cell) || (cell.textContent ? [] : ""));
  }
}

/** A decimal is typed without its `≈`, and after a variable with `=`. */
function withoutAbout(formula: string): string {
  return formula.replace(/(?<=[\p{L}\p{N}] )≈/gu, "=").replaceAll("≈ ", "");
}
