/** Tidying up takes a moment; whatever holds it up for longer is not waited for. */
const GRACE_MS = 5000;

/** Aborted by Ctrl-C or SIGTERM, so that the command can tidy up. A second one ends the process at once. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  const exit = (): never => process.exit(130);
  for (const name of ["SIGINT", "SIGTERM"])
    process.on(name, () => {
      if (controller.signal.aborted) exit();
      setTimeout(exit, GRACE_MS).unref();
      controller.abort();
    });
  return controller.signal;
}
