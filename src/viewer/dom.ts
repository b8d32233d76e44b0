export function element<T extends Element = HTMLElement>(id: string): T {
  return document.getElementById(id) as unknown as T;
}

/** Makes a canvas as many pixels as it covers on the screen, and gives it cleared. */
export function freshContext(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  const [wanted, tall] = [width, height].map((side) => Math.max(1, Math.round(side * devicePixelRatio)));
  if (canvas.width !== wanted || canvas.height !== tall) Object.assign(canvas, { width: wanted, height: tall });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.reset();
  context.lineJoin = "round";
  context.lineCap = "round";
  return context;
}
