/** What the viewer asks, and what it gets. `answers.py` is the other side. */

export type GrammarClass = "ll1" | "lr0" | "slr1" | "lalr1" | "lr1";
export type Parser = GrammarClass | "ielr1";
export type AnyParser = Parser | "earley";

export interface Query extends Partial<Member> {
  parser?: Parser;
  start?: number;
  count?: number;
  firstColumn?: number;
  columnCount?: number;
  /** Rows, columns and states are then counted among those with a conflict. */
  conflictsOnly?: boolean;
  isFull?: boolean;
  input?: string;
  runWith?: AnyParser;
  /** For the first conflicts that the parser meets, the index of the entry that it takes. */
  branches?: number[];
  /** What to export, or which construction to show. */
  subject?: string;
  format?: string;
  line?: number;
  column?: number;
  /** The room for a diagram, in pixels. */
  width?: number;
}

/** A token in a set of a nonterminal, or of one of its EBNF groups. */
export interface Member {
  setName: "first" | "follow";
  symbol: string;
  /** The group's number among those of the symbol, or 0 for the symbol itself. */
  group: number;
  token: string;
}

export interface Answers {
  overview: Overview;
  classes: Classes;
  productions: ProductionRow[];
  sets: SetsRow[];
  table: Table;
  cells: Cells;
  states: State[];
  neighbours: Neighbours;
  drawing: Drawing | null;
  conflicts: Conflicts;
  why: Remark[];
  run: Run;
  trace: Trace;
  sample: Sample;
  construction: Board;
  mentions: Mentions;
  entered: number[];
  headAt: string | null;
  export: { text?: string; rows?: string[][]; refusal?: string };
  glyphs: Glyphs;
  diagramNames: string[];
  diagrams: Diagram[];
}

/** Lines and columns count from 0, and columns count UTF-16 units. */
export type Range = [start: [line: number, column: number], end: [line: number, column: number]];

export type Place = { production: number } | { line: number } | { range: Range };

/** Where the viewer gets its data: the language server, or the page itself. */
export interface Source {
  /** Rejects with a message for the user. */
  ask<Request extends keyof Answers>(request: Request, query?: Query): Promise<Answers[Request]>;
  /** Whether it can run an input. */
  isLive?: boolean;
  /** Shows a place in the grammar's text, where there is an editor. */
  reveal?(place: Place): void;
  /** Turns DOT into Graphviz's `plain` format, for a drawing that comes without its layout. */
  layOut?(dot: string): Promise<string>;
  /** Makes the edit of the advice on this run, where there is an editor. */
  followAdvice?(query: Query): void;
  /** In place of a download. `ending` is to follow the grammar's name. */
  save?(ending: string, bytes: Uint8Array): void;
}

/** What the user has chosen. */
export interface Choices {
  tab: string;
  parser: Parser | null;
  conflictsOnly: boolean;
  /** Null until the user types. A sample is shown until then. */
  input: string | null;
  /** Whether the input is run by the Earley parser, and not by `parser`. */
  isEarley: boolean;
  /** Those of the trace. They and the moment start anew with another input or parser. */
  branches: number[];
  moment: number;
  view: string;
  construction: string;
  /** The symbol of the Rule tab. Null leaves it to the cursor. */
  symbol: string | null;
  cursor: { line: number; column: number } | null;
}

/** A thing for a tab to scroll to and mark. */
export interface Target {
  production?: number;
  state?: number;
  /** An index into `diagramNames`. */
  diagram?: number;
  cell?: Cell;
  /** The first conflict of the trace at this token. */
  position?: number;
}

/** By its numbers in the whole table. */
export interface Cell {
  row: number;
  column: number;
}

/** One thing that can be copied or saved, such as a table or a tree. */
export interface Offer {
  title: string;
  /** A part of the file's name. */
  name: string;
  formats: Format[];
}

/** Rows are for the clipboard only. */
export type Format = { title: string } & (
  | { kind: "rows"; make(): Promise<string[][]> }
  | { kind: "text"; suffix: string; make(): Promise<string> }
  | { kind: "png"; suffix: string; make(): Promise<Blob> }
);

/** What a tab may use. */
export interface Context {
  source: Source;
  overview(): Overview;
  isNonterminal(name: string): boolean;
  /** What the symbol stands for, if it is an EBNF helper. */
  meaningOf(name: string): string | undefined;
  /** The chosen one, or else one that suits the grammar. */
  parser(): Parser;
  /** The same, unless that is LL(1). */
  lrParser(): Parser;
  choices(): Choices;
  /** Changes choices, such as the tab, and then shows the target. */
  go(choices: Partial<Choices>, target?: Target): void;
  /** Keeps a choice that needs no refresh. */
  remember(choices: Partial<Choices>): void;
  /** In the editor if there is one, and else in the list of productions. */
  showProduction(number: number): void;
  /** Opens the dialog that copies and saves. */
  offer(offers: Offer[]): void;
  copy(format: Format): void;
  /** Runs work that nobody waits for, and tells the user if it fails. */
  attempt(work: Promise<unknown>): void;
}

export interface Tab {
  element: HTMLElement;
  /** Called when the tab is in view and the text or a choice has changed. It keeps its scroll position. */
  refresh(): Promise<void>;
  show?(target: Target): Promise<void> | void;
  /** Gives whether the tab has a place for the symbol. */
  showSymbol?(name: string): Promise<boolean>;
  /** The first format of the first offer is what `Ctrl+C` copies. */
  offers(): Offer[];
}

export interface TabKind {
  id: string;
  title: string;
  /** With LL(1) chosen, such a tab shows an LR parser instead. */
  needsAutomaton?: boolean;
  /** The choices, besides the parser, after whose change the tab is refreshed. */
  follows?: (keyof Choices)[];
  /** Such a tab can show a state that is searched for. */
  showsStates?: boolean;
  /** Such a tab needs a live source. */
  runsInput?: boolean;
  /** Such a tab has the legend of the EBNF helpers below it. */
  namesHelpers?: boolean;
  create(context: Context): Tab;
}

export interface Overview {
  size: string;
  notation: string;
  /** Those that are checked. */
  parsers: Parser[];
  suitableParser: Parser;
  terminals: string[];
  /** The first is the added start symbol. */
  nonterminals: string[];
  /** What each EBNF helper stands for. */
  helpers: { name: string; meaning: string }[];
  /** For each row of the sets, its nonterminal. */
  setsRows: string[];
  productionCount: number;
  problems: { line: number; message: string }[];
  problemCount: number;
}

/** A verdict is null where a limit was passed. */
export interface Classes extends Record<GrammarClass, boolean | null> {
  /** Shown in place of the verdicts, where they would mislead. */
  whyNone: string | null;
  /** Why the verdicts may be those of another grammar than the author meant. */
  whyUncertain: string | null;
}

export interface Production {
  number: number;
  head: string;
  body: string[];
}

export interface ProductionRow extends Production {
  /** For a production that names a helper, the same in the author's text. */
  written: string | null;
  isReachable: boolean;
  predict: string[];
  clashing: string[];
}

export interface SetsRow extends Pick<Member, "symbol" | "group"> {
  /** The symbol's name, or the group's text. */
  name: string;
  production: number | null;
  isReachable: boolean;
  isNullable: boolean;
  /** Ends with ε if the nonterminal is nullable. */
  first: string[];
  follow: string[];
}

export interface Table {
  corner: string;
  rowCount: number;
  /** How many rows of an LL(1) table are for EBNF helpers. */
  helperRows: number;
  /** Widths count characters. */
  rowNameWidth: number;
  columns: string[];
  widths: number[];
  /** 0 in an LL(1) table. */
  firstGoto: number;
  /** Whether it has so many columns that it is nearly empty. */
  isWide: boolean;
  /** Null where the rows are states. */
  rowNames: string[] | null;
  isSpeltOut: boolean;
  conflictRows: number[];
  conflictColumns: number[];
  conflictCells: number;
}

export interface Entry {
  kind: "shift" | "reduce" | "accept" | "goto" | "expand";
  /** The state of a shift or a goto, and else the production. */
  number: number;
}

export interface Cells {
  /** Cells are by column. */
  rows: { name: string; cells: Record<number, Entry[]> }[];
  productions: Record<number, Production>;
}

export interface Item extends Production {
  dot: number;
}

export interface State {
  number: number;
  /** `lookaheads` is an index into `tokenSets`. */
  items: (Item & { lookaheads: number | null })[];
  itemCount: number;
  kernelCount: number;
  tokenSets: string[][];
  moves: { symbol: string; target: number }[];
  moveCount: number;
  conflicts: { token: string; entries: Entry[] }[];
  conflictCount: number;
}

export interface Kernel {
  number: number;
  items: Item[];
  itemCount: number;
  hasConflict: boolean;
}

export interface Neighbours {
  state: State;
  hasLoop: boolean;
  sources: Kernel[];
  sourceCount: number;
  targets: Kernel[];
  targetCount: number;
}

export interface Box {
  state: number;
  title: string;
  lines: { text: string; isFaint: boolean }[];
  hasConflict: boolean;
  width: number;
  height: number;
}

export interface Drawing {
  boxes: Box[];
  edges: { from: number; to: number; label: string }[];
  /** For layouts of several shapes. */
  dots: string[];
  layouts?: string[];
}

export interface TreeNode {
  kind: "nonterminal" | "terminal" | "empty" | "choice" | "cut";
  label: string;
  /** An index, or -1 for the root. */
  parent: number;
  production?: number;
  /** What a token's pattern has matched. */
  text?: string;
}

/** Level by level, from left to right. */
export interface FlatTree {
  nodes: TreeNode[];
  isCut: boolean;
}

/** Where something is written: a range for an editor, and a production for a saved page. */
export interface Written {
  range: Range;
  production: number;
}

export interface Remark extends Written {
  message: string;
}

export type Sentence = [text: string, style: string][];

export interface Choice {
  title: Sentence;
  production: number;
  /** The example's tokens on either side of the point of choice. */
  before: string[];
  after: string[];
  /** The example as it can be typed, if it can. */
  input: string | null;
  /** They lead the parser to this tree. */
  branches: number[];
  /** The number of tokens before the choice. */
  position: number;
  tree: FlatTree;
}

export interface Conflict extends Remark {
  /** One in each of the first rows that have the conflict. */
  cells: (Cell & { name: string })[];
  rowCount: number;
  verdict: string | null;
  choices: Choice[];
  /** How the lookahead comes into the FOLLOW set, where that matters. */
  origin: Remark[];
}

export interface Conflicts {
  /** Counts messages. One may be about many cells. */
  total: number;
  /** The table's cells with a conflict. */
  cells: number;
  /** How many a saved page holds, if not all. */
  recorded?: number;
  conflicts: Conflict[];
}

/** Node 0 is the bottom of the stack, and is not drawn. */
export interface GrowingNode extends TreeNode {
  /** The first moment at which it is seen. */
  born: number;
  /** While it is on the stack, the node below it, and its state in LR. */
  below?: number;
  state?: number | null;
}

/** The parser just before it acts. A reduction has two moments. */
export interface Moment {
  /** Of the trace. */
  row: number;
  /** The node on top of the stack. */
  top: number;
  /** The index of the next token. */
  position: number;
  cell: Cell | null;
  says: Sentence;
  state: number | null;
  /** The state that a shift or a goto leads to. */
  target?: number;
  /** How many symbols a reduction pops. */
  handle?: number;
  isGoto?: boolean;
  /** Whether the parser gives up here, because it would go round without end. */
  isLoop?: boolean;
  branches?: { text: string; isTaken: boolean }[];
}

export interface Trace {
  rows: { states: string; stack: string; input: string; action: string; isError: boolean }[];
  rowCount: number;
  moments: Moment[];
  nodes: GrowingNode[];
  tokens: string[];
}

export interface Sample {
  input: string | null;
  /** What stands between two tokens. */
  gap: string;
  terminals: { name: string; text: string }[];
}

export type Writing = [row: number, column: number, text: string, isErased: boolean];

/** A construction, or one part of it: a state, or a row of the table. */
export interface Board {
  title: string;
  header: string[];
  part: number;
  partCount: number;
  holdsEntries: boolean;
  isCut: boolean;
  given: Writing[];
  steps: { says: Sentence; writings: Writing[]; production: number | null; sourceRow: number | null }[];
}

export interface Mentions {
  own: ProductionRow[];
  ownCount: number;
  uses: ProductionRow[];
  useCount: number;
}

export interface Glyphs {
  /** By character, its LaTeX. */
  sources: Record<string, string>;
  /** By command, its definition. */
  definitions: Record<string, string>;
}

export interface Run {
  parser: AnyParser;
  isAccepted: boolean;
  verdict: string;
  notes: string[];
  /** Spans count UTF-16 units. */
  errors: { span: [start: number, end: number]; message: string }[];
  errorCount: number;
  repaired: string | null;
  trees: FlatTree[];
  derivation: { isLeftmost: boolean; forms: string[][]; isCut: boolean };
  metConflict: boolean;
  isInLanguage: boolean;
  /** On terminals without a pattern. */
  advice: { message: string; lines: string[]; edit: { range: Range; text: string } | null } | null;
}

export type Area = [x: number, y: number, width: number, height: number];

/** A box, or a caption such as a count. A described terminal is a class of characters or the like. */
export interface DiagramLabel {
  kind: "nonterminal" | "terminal" | "described" | "caption";
  area: Area;
  lines: string[];
  place?: Written;
  /** The index of a nonterminal's own diagram. */
  diagram?: number | null;
}

export interface Diagram {
  name: string;
  place: Written;
  usedBy: { name: string; diagram: number }[];
  width: number;
  height: number;
  /** The data of an SVG path. */
  track: string;
  frames: Area[];
  labels: DiagramLabel[];
}

export type Point = [x: number, y: number];

/** A graph with its positions. A curve is a start and then three points for each Bézier segment. */
export interface Scene {
  width: number;
  height: number;
  boxes: (Box & { x: number; y: number })[];
  arrows: { from: number; to: number; curve: Point[]; label: string; labelAt: Point }[];
}
