// Finds words of many languages in the names of layers, blocks and rooms.

/** In characters: the longest name that a DXF allows. The rest of a longer text is not searched. */
const LONGEST_NAME = 255;

/** A name without the prefix of the external reference that it came from. */
export function localName(name: string): string {
  return name.replace(/^.*(\||\$\d+\$)/, "");
}

/** In lower case, without accents, and with a space on both sides of every word. */
export function wordsOf(name: string): string {
  const parted = localName(name).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  const bare = parted
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC");
  return ` ${bare.toLowerCase().replace(/[^\p{L}]+/gu, " ")} `;
}

/** Each word may have a plural's ending, and `*` stands for any letters. */
export function anyOf(words: string): (name: string) => boolean {
  let pattern: RegExp | undefined;
  return (name) => {
    pattern ??= new RegExp(` (${words.trim().split(/\s+/).join("|").replaceAll("*", "\\S*")})(e?[sn]|[eia]r|e)? `);
    return pattern.test(wordsOf(name.slice(0, LONGEST_NAME)));
  };
}
