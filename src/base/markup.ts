/** Makes users' text safe in XML and HTML, as content or as an attribute's value. */
export function escapeMarkup(text: string): string {
  // XML has no way to write control characters or lone surrogates.
  return text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[<>&"']/g, (c) => `&#${c.charCodeAt(0)};`);
}
