/** Makes users' text safe in XML and HTML, as content or as an attribute's value. */
export function escapeMarkup(text: string): string {
  // XML has no way to write control characters or lone surrogates.
  return text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[<>&"']/g, (c) => `&#${c.charCodeAt(0)};`);
}

/** The largest of 1, 2 and 5 times a power of ten that is at most `limit`. */
export function roundStep(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return Number((power * ([5, 2].find((factor) => factor * power <= limit) ?? 1)).toPrecision(1));
}
