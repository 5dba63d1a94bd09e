// Prints the milliseconds that a pattern takes to fail on a text.

const [pattern = "", text = ""] = process.argv.slice(2);
const regex = new RegExp(pattern, "u");
const began = performance.now();
const found = regex.test(text);
const elapsed = performance.now() - began;
if (found) {
  throw new Error("the text is no near miss: it matches");
}
console.log(elapsed);
