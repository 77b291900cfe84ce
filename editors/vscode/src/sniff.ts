/** Is this a grammar at all? A mirror of `grammar_ls/syntax/sniff.py`, with Python's idea of spaces and words. */

export const SNIFFED_CHARACTERS = 65_536;

interface Rule {
  head: string;
  arrow: string;
  body: string;
}

const SPACE = String.raw`\p{White_Space}\x1c-\x1f`;
const LETTER = String.raw`[0-9A-Za-z_\u00c0-\u1fff\u3040-\u{10ffff}]`;
const NAME = `${LETTER}(?:${LETTER}|[-.](?=${LETTER}))*['’′]*`;
const ARROW = "::=|:==|:=|-->|->|→|⟶|==>|=>|⇒|⟹|:|=";
const SURE_ARROWS = ["->", "→", "::=", ":==", "-->", "⟶", "⇒", "⟹", ":="];

const pattern = (source: string) => new RegExp(source, "su");
const RULE = pattern(String.raw`^(?:\(?[0-9]+[.)] +|[A-Z]?[0-9]+: +)?(${NAME}|<[^<>]+>)(?:\[.*\])? *(${ARROW})(.*)`);
const DIRECTIVE = pattern(
  String.raw`^(?:%(?:%(?: |$)| ?(?:start|parser|token|left|right|nonassoc|precedence|expect|accept|reject|notation)` +
    String.raw`(?![\p{L}\p{N}_]))|(?:#|//) *grammar-ls *:|\.CFG$)`,
);
const SECTION = pattern(String.raw`^\[[^${SPACE}\]][^\]]*\]$`);
const SEPARATORS = pattern(String.raw`[${SPACE}|\(\)\[\]\{\}*+?;]+`);
const WHOLE_NAME = pattern(`^${NAME}$`);
const LEADING_ARROW = pattern(`^(?:${ARROW})`);
const SECOND_RULE_IN_LINE = pattern(String.raw`\$ *${NAME} *:`);
const LEADING_SPACE = pattern(`^[${SPACE}]+`);
const TRAILING_SPACE = pattern(`(?<![${SPACE}])[${SPACE}]+$`);
const COUNT = /^[0-9]{1,4}$/;

const unindented = (line: string) => line.replace(LEADING_SPACE, "");

export function isGrammar(text: string): boolean {
  const lines = Array.from(text.slice(0, 2 * SNIFFED_CHARACTERS))
    .slice(0, SNIFFED_CHARACTERS)
    .join("")
    .replace(/[\t\u00a0\ufeff]/g, " ")
    .replace(/[–—]>|[➔➝]/g, "→")
    .replace(/[₀-₉]/g, "_")
    .replaceAll("⟨", "<")
    .replaceAll("⟩", ">")
    .split(/\r\n?|\n/)
    .map((line) => line.replace(TRAILING_SPACE, ""))
    .filter(Boolean);
  if (lines.some((line) => DIRECTIVE.test(unindented(line)))) return true;
  const code = lines.filter((line) => !/^(?:#|\/\/|\/\*|\*)/.test(unindented(line)));
  if (!code.length) {
    const commented = lines.filter((line) => SURE_ARROWS.includes(ruleIn(line.replace(/^[#/ ]+/, ""))?.arrow ?? ""));
    return commented.length * 2 > lines.length && lines.length > 1;
  }
  return hasCountedLists(lines) || hasRules(code) || hasArrowlessRules(code);
}

function ruleIn(line: string): Rule | undefined {
  const found = RULE.exec(line);
  return found ? { head: found[1], arrow: found[2], body: found[3] } : undefined;
}

function hasRules(lines: string[]): boolean {
  const rules: Rule[] = [];
  let others = 0;
  let sections = 0;
  for (const [index, line] of lines.entries()) {
    const text = unindented(line);
    const following = unindented(lines.at(index + 1) ?? "");
    const continues = WHOLE_NAME.test(text) && LEADING_ARROW.test(following);
    const rule = ruleIn(text) ?? (continues ? ruleIn(`${text} ${following}`) : undefined);
    if (rule && !line.includes("${") && !line.includes("$(")) rules.push(rule);
    else if (SECTION.test(line)) sections++;
    else if (rules.length && " |;".includes(line[0])) rules[rules.length - 1].body += ` ${line}`;
    else others++;
  }
  const sure = rules.filter(({ head, arrow }) => SURE_ARROWS.includes(arrow) || (head[0] === "<" && arrow !== "="));
  if (sure.length && !sections && sure.length * 4 + 4 >= others + rules.length - sure.length) return true;
  if (areLinked(sure, 3)) return true;
  if (!rules.length || sections || others > 2 * rules.length) return false;
  if (/^[A-Z]'?$/.test(rules[0].head) && rules.length <= 3 && /[A-Za-z]/.test(rules[0].body)) return true;
  const heads = new Set(rules.map(({ head }) => head));
  const capitals = rules.flatMap(({ body }) => body.match(/[A-Z]/g) ?? []);
  const areLetters = [...heads].every((head) => /^[A-Z]'?$/.test(head));
  if (areLetters && capitals.length && capitals.every((each) => heads.has(each))) return true;
  if (SECOND_RULE_IN_LINE.test(rules[0].body)) return true;
  const withBars = rules.filter(({ body }) => /(?<!\|)\|(?!\|)/.test(body));
  return withBars.length * 2 >= rules.length || areLinked(rules, 3);
}

function hasCountedLists(lines: string[]): boolean {
  const second = COUNT.test(lines[0]) ? Number(lines[0]) + 1 : lines.length;
  if (second >= lines.length || !COUNT.test(lines[second])) return false;
  return second + Number(lines[second]) + 3 < lines.length && !lines.slice(0, second).join("").includes(" ");
}

function hasArrowlessRules(lines: string[]): boolean {
  const rules: Rule[] = [];
  for (const line of lines) {
    const [head] = line.split(" ", 1);
    const body = line.slice(head.length + 1);
    if (!head && rules.length) rules.push({ ...rules[rules.length - 1], body });
    else if (WHOLE_NAME.test(head)) rules.push({ head, arrow: "", body });
    else return false;
  }
  const hasAlternatives = new Set(rules.map(({ head }) => head)).size < rules.length;
  return hasAlternatives && areLinked(rules, 1.5);
}

/** Whether enough of the names after the first are used by the rules of other names. */
function areLinked(rules: Rule[], oneIn: number): boolean {
  const later = [...new Set(rules.map(({ head }) => head))].slice(1);
  const used = new Set(rules.flatMap(({ head, body }) => body.split(SEPARATORS).filter((word) => word !== head)));
  const linked = later.filter((head) => used.has(head)).length;
  return linked > 0 && linked * oneIn >= later.length;
}
