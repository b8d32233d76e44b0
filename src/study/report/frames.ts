// A picture in a frame can be made larger and smaller: by its buttons, or by a click on it.

/** As factors: a press of a button, a click on the picture, and the largest picture over its own size. */
const [STEP, CLICK, MOST] = [1.6, 2.8, 8];
/** In pixels: a frame that was lower grows to this, to show enough of an enlarged picture. */
const LEAST_HEIGHT = 320;

/** Only the screen's style uses the sizes that are set here, so a picture always prints whole. */
export function connectFrame(frame: HTMLElement): void {
  const picture = frame.firstElementChild as Element;
  const ownWidth = (frame.querySelector("svg") as SVGSVGElement).viewBox.baseVal.width;
  const width = (): number => picture.getBoundingClientRect().width;
  const wholeWidth = (): number => Math.min(frame.clientWidth, ownWidth * 1.2);
  let before: number | undefined;

  /** What is at `x` and `y` of the window stays there. */
  const resize = (wanted: number, at?: { x: number; y: number }): void => {
    const [box, shown] = [frame.getBoundingClientRect(), picture.getBoundingClientRect()];
    const { x, y } = at ?? { x: box.left + box.width / 2, y: box.top + box.height / 2 };
    if (!frame.classList.contains("sized"))
      frame.style.setProperty("--height", `${Math.max(box.height, LEAST_HEIGHT)}px`);
    const next = Math.max(Math.min(wholeWidth(), shown.width), Math.min(MOST * ownWidth, wanted));
    frame.style.setProperty("--width", `${next}px`);
    frame.classList.add("sized");
    const growth = next / shown.width;
    frame.scrollTo((x - shown.left) * growth - (x - box.left), (y - shown.top) * growth - (y - box.top));
  };

  frame.addEventListener("click", (event) => {
    const now = width();
    const isBack = before !== undefined && now > before;
    resize(isBack ? (before as number) : CLICK * now, event);
    before = isBack ? undefined : now;
  });

  const bar = Object.assign(document.createElement("div"), { className: "zoom on-screen" });
  const buttons: [text: string, label: string, wanted: () => number][] = [
    ["+", "Enlarge the picture", () => STEP * width()],
    ["−", "Reduce the picture", () => width() / STEP],
    ["Whole", "Show the whole picture", wholeWidth],
  ];
  for (const [textContent, ariaLabel, wanted] of buttons) {
    const onclick = (): void => resize(wanted());
    bar.append(Object.assign(document.createElement("button"), { type: "button", textContent, ariaLabel, onclick }));
  }
  frame.before(bar);
  // Arrow keys scroll what has the focus.
  frame.tabIndex = 0;
  // On a phone it is wider than its frame from the start.
  frame.scrollLeft = (frame.scrollWidth - frame.clientWidth) / 2;
}
