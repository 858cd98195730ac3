// What passes between the page and the solver. The crate's `protocol` module has the same types.
// Amounts are exact decimals, as text.

interface NamedBytes {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** The values of each option that is set, by its key in a configuration. */
type Choices = Record<string, string[]>;

/** A what-if. `edge` is the link's number in the file. */
type Change =
  { kind: "cost" | "price"; edge: number; amount: string } | { kind: "withdraw"; edge: number };

/** All that decides a game. */
interface Setup {
  network: NamedBytes;
  /** The files that choices name. */
  files: NamedBytes[];
  choices: Choices;
  changes: Change[];
}

interface Control {
  name: string;
  kind: string;
  label: string;
  help: string;
  group: string;
  words: string[];
}

/** An error or a note. `line` is a line of the network's file. */
interface Remark {
  text: string;
  line?: number;
}

interface Failure extends Remark {
  kind: "input" | "rejected" | "unbounded" | "memory" | "bug";
}

interface Row {
  line: number;
  cells: string[];
}

interface Preview {
  sheets: string[];
  sheet?: string;
  columns: string[];
  rows: Row[];
  /** What the reader takes where nothing is chosen. */
  detected: Choices;
  /** What it would not take by itself, and probably should. */
  guessed: Choices;
  owners: { name: string; ours?: boolean }[];
}

interface Standing {
  objective: string;
  currency?: string;
  profit: string;
  bound: string;
  gapPercent: number;
  /** While the prices are explained: the what-ifs that are done, and all of them. */
  questions?: [number, number];
}

interface Checkpoint {
  profit: string;
  /** A solution, which only the solver reads. */
  answer: string;
}

interface Link {
  /** Its number in the file, and in the report. They differ once a link is switched off. */
  edge: number;
  shownAs: number;
  name: string;
  ours: boolean;
  /** The competitor's price, or ours if the link is on offer. */
  amount?: string;
  sold: boolean;
}

interface Download extends NamedBytes {
  kind: "workbook" | "published" | "report" | "solution" | "proof";
}

interface Outcome extends Standing {
  /** Why the prices are not proven to be the best. */
  stopped?: string;
  answer: string;
  links: Link[];
  notes: Remark[];
  downloads: Download[];
}

interface Verdict {
  heading: string;
  facts: [string, string][];
  notes: Remark[];
}

/** The solver's functions. */
interface Calls {
  controls(): Control[];
  readConfig(file: NamedBytes): Choices;
  writeConfig(choices: Choices): string;
  preview(setup: Setup, lines: number[]): Preview;
  solve(setup: Setup, proving: boolean): Outcome;
  present(setup: Setup, answer: string, outOfMemory: boolean): Outcome;
  verify(setup: Setup, prices: NamedBytes | string, proof: NamedBytes | undefined): Verdict;
}

interface Call {
  module: WebAssembly.Module;
  name: keyof Calls;
  values: unknown[];
}

/** What a solve tells before it ends. */
type News = { progress: Standing } | { checkpoint: Checkpoint };

type Reply = News | { value: unknown } | { failure: Failure };
