/** Asks for a map to be drawn: at most once a frame, and its ground only if that was asked for since the last. */
export function redrawing(draw: (groundToo: boolean) => void): (groundToo?: boolean) => void {
  let [isQueued, isGroundStale] = [false, true];
  return (groundToo = false) => {
    isGroundStale ||= groundToo;
    if (isQueued) return;
    isQueued = true;
    requestAnimationFrame(() => {
      const wasStale = isGroundStale;
      isQueued = isGroundStale = false;
      draw(wasStale);
    });
  };
}
