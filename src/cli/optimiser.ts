/**
 * Reading a plan is over before V8's optimiser has caught up with it, so quickly made code serves better than the best.
 * This waits until the plan is being decoded, as V8 would refuse the bundles' bytecode under its flags. Only V8 11 was
 * measured. It returns what undoes it, for work that lasts.
 */
export function optimiseHastily(): () => void {
  if (!process.versions.v8.startsWith("11.")) return () => {};
  let undo = (): void => {};
  const pending = setImmediate(async () => {
    const { setFlagsFromString } = await import("node:v8");
    setFlagsFromString("--no-turbo-inlining --no-turbo-loop-peeling");
    undo = () => setFlagsFromString("--turbo-inlining --turbo-loop-peeling");
  });
  return () => {
    clearImmediate(pending);
    undo();
  };
}
