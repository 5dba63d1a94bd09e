// Command lines as text and as words. Nothing is expanded, and no shell ever sees them here.

/** One piece of a word: in single quotes, in double quotes, escaped or plain. */
const PIECE = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|([^\s'"\\]+)/gs;
const WORD = new RegExp(`(?:${PIECE.source})+`, "gs");

/**
 * The words of a line, or `null` if a quote is left open.
 * @param {string} line
 * @returns {string[] | null}
 */
export function split(line) {
  if (line.replace(WORD, "").trim()) return null;
  return (line.match(WORD) ?? []).map((word) =>
    word.replace(PIECE, (_, single, double, escaped, plain) => {
      return single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? escaped ?? plain;
    }),
  );
}

/**
 * The line that a POSIX shell reads as just these words.
 * @param {string[]} words
 */
export function join(words) {
  const quote = (/** @type {string} */ word) => {
    if (/^[\w./:,+-][\w./:,+=-]*$/.test(word)) return word;
    if (word.includes("'") && !/["$`\\!]/.test(word)) return `"${word}"`;
    return `'${word.replaceAll("'", String.raw`'\''`)}'`;
  };
  return words.map(quote).join(" ");
}
