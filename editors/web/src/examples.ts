import danglingElse from "../../../examples/dangling-else.cfg";
import expressions from "../../../examples/expressions.cfg";
import json from "../../../examples/json.cfg";
import leftRecursive from "../../../examples/left-recursive.cfg";
import notSlr from "../../../examples/not-slr.cfg";
import operators from "../../../examples/operators.cfg";
import recovery from "../../../examples/recovery.y";
import settings from "../../../examples/settings.lark";
import statements from "../../../examples/statements.cfg";
import tokens from "../../../examples/tokens.ebnf";

/** The first is what a new visitor sees. */
export const EXAMPLES = [
  { title: "Expressions, LL(1)", name: "expressions.cfg", text: expressions },
  { title: "Expressions with left recursion", name: "left-recursive.cfg", text: leftRecursive },
  { title: "The dangling else", name: "dangling-else.cfg", text: danglingElse },
  { title: "LALR(1), but not SLR(1)", name: "not-slr.cfg", text: notSlr },
  { title: "Operators with precedence", name: "operators.cfg", text: operators },
  { title: "Statements", name: "statements.cfg", text: statements },
  { title: "JSON in EBNF", name: "json.cfg", text: json },
  { title: "Classes of characters", name: "tokens.ebnf", text: tokens },
  { title: "A Bison file", name: "recovery.y", text: recovery },
  { title: "A Lark file", name: "settings.lark", text: settings },
];
