// What the page and the worker say to each other. `web/src` writes the answers.

/** The text of one box. */
export interface Input {
  kind: string;
  /** What messages call it: a file's name, `-r` or `-e`. */
  name: string;
  text: string;
  /** The bytes of the file that the text came from, until it is edited. */
  bytes?: Uint8Array;
}

export interface Request {
  /** The command's arguments. */
  line: string[];
  /** The only files that the command can read. */
  files: Input[];
  /** Words to run through the automaton. */
  words?: string[];
}

export interface Answer {
  /** What the command prints. */
  output: string;
  /** One line on what was read. */
  summary: string | null;
  /** Whether the input was read with no error. */
  isRead: boolean;
  proved: boolean;
  problems: Problem[];
  /** For each of the request's words, `null` if it is accepted. */
  rejections: (Rejection | null)[];
}

export interface Problem {
  severity: "error" | "warning";
  message: string;
  place: Place | null;
  help: { text: string; remedy: Remedy | null }[];
}

/** A part of a text, with some of its line on either side. */
export interface Place {
  source: string;
  line: number;
  /** Where `marked` begins in the text, in UTF-16 units. */
  start: number;
  before: string;
  marked: string;
  after: string;
}

/** A flag to add to the command line, or to take from it. */
export interface Remedy {
  flag: string;
  value: string | null;
  remove: boolean;
}

/** A word, cut around the symbol at which it goes wrong. `marked` is empty if it ends too soon. */
export interface Rejection {
  before: string;
  marked: string;
  after: string;
  reason: string;
}

/** The value of each control, by its name. A box that is ticked has "on". */
export type Settings = Record<string, string>;

export type Job = { run: Request } | { decode: Uint8Array };
export type Reply = { value: unknown } | { failure: string };
