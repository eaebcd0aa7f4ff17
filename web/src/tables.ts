// A table is never cut off. Its cells wrap, and where even that is too wide, each row is set as a paragraph.

/** In ems. Narrower columns break a polynomial at every term. */
const NARROWEST = 5.5;

const widths = new WeakMap<Element, number>();

const observer = new ResizeObserver((entries) => {
  for (const { target } of entries) if (!target.isConnected) observer.unobserve(target);
  // A change of height alone is the effect of stacking, and no cause for it.
  const boxes = entries.map(({ target }) => target).filter((box) => widths.get(box) !== box.clientWidth);
  if (boxes.length > 0)
    requestAnimationFrame(() => {
      arrange(boxes);
    });
});

/** All are measured before any is changed, so that the page is laid out twice, and not once for each. */
function arrange(boxes: Element[]): void {
  for (const box of boxes) box.className = `${box.className.replace(/ (stacked|measured)/g, "")} measured`;
  const verdicts = boxes.map((box) => {
    widths.set(box, box.clientWidth);
    const room = box.clientWidth / parseFloat(getComputedStyle(box).fontSize);
    return {
      box,
      isCramped: box.scrollWidth > box.clientWidth && room < NARROWEST * box.querySelectorAll("th").length,
    };
  });
  for (const box of boxes) box.classList.remove("measured");
  const stacked = verdicts.filter(({ box, isCramped }) => isCramped || box.scrollWidth > box.clientWidth);
  for (const { box } of stacked) box.classList.add("stacked");
  for (const box of boxes) box.dispatchEvent(new Event("fitted", { bubbles: true }));
}

export function fit(table: HTMLTableElement): void {
  const headers = [...table.querySelectorAll("th")].map(({ textContent }) => textContent);
  for (const cell of table.querySelectorAll("td")) cell.dataset.header = headers[cell.cellIndex];
  if (table.parentElement) observer.observe(table.parentElement);
}
