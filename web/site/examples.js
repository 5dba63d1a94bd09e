/** @import { Settings } from "./types.js" */

/**
 * The settings of each example, by its title. The page opens on the first.
 * @type {Record<string, Settings>}
 */
export const EXAMPLES = {
  "Multiples of three": {
    text: `// Binary numbers that divide by three.
// Each state is the remainder so far.
start zero;
final zero;

zero -> zero: '0';
zero -> one:  '1';
one  -> two:  '0';
one  -> zero: '1';
two  -> one:  '0';
two  -> two:  '1';`,
    words: "1001\n111\n1201",
    text2: "(0|11)*",
  },
  Homework: {
    text: `| state | a  | b  |
| ----- | -- | -- |
| -> q0 | q1 | q0 |
|    q1 | q1 | q2 |
|  * q2 | q1 | q0 |`,
    dialect: "textbook",
    method: "elimination",
    tab: "steps",
    words: "bab\naba",
    text2: "(a|b)*ab",
  },
  "Password for Go": {
    kind: "regex",
    text: String.raw`^(?=.*\d)(?=.*[a-z])[a-z\d]+$`,
    from: "javascript",
    dialect: "re2",
    anchored: "on",
    words: "hunter2\nhunter\nHunter2",
    text2: String.raw`^[a-z]+\d+$`,
  },
  "Name with a length": {
    kind: "regex",
    text: "^(?!.*--)[a-z-]{1,24}$",
    dialect: "re2",
    anchored: "on",
    words: "my-service\nmy--service",
    text2: "^[a-z-]{1,24}$",
  },
  "Number range": {
    kind: "label",
    text: "decimal(1..=65535)",
    dialect: "javascript",
    anchored: "on",
    words: "8080\n65536\n080",
    text2: "[1-9][0-9]{0,4}",
  },
  Grammar: {
    text: `; A version, such as 1.20.3 or 2.0.0-beta
version = number "." number "." number [ "-" tag ]
number  = "0" / %x31-39 *DIGIT
tag     = 1*( ALPHA / DIGIT )`,
    minimal: "on",
    dialect: "python",
    anchored: "on",
    words: "2.0.0-beta\n1.02.3\n1.2",
    text2: String.raw`[0-9]+\.[0-9]+\.[0-9]+(-[0-9A-Za-z]+)?`,
  },
  Protocol: {
    text: `stateDiagram-v2
    [*] --> Closed
    Closed --> Greeted: Hello
    Greeted --> Ready: Login
    Greeted --> Closed: Quit
    Ready --> Ready: Send
    Ready --> Closed: Quit
    Closed --> [*]`,
    options: "--enum",
    dialect: "textbook",
    words: "Hello Login Send Quit\nHello Send Quit",
    kind2: "label",
    text2: "(Hello Login Send* Quit)*",
  },
};
