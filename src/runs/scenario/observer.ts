/** Looks at a run at its start, after each step, and at its end. */
export interface Observer {
  observe(): void;
  finish(): void;
}
