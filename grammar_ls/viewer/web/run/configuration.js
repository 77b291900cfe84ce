/** The stack and the rest of the input at one moment, as a teacher draws them. */
/** @import { Moment, Trace } from "#viewer/shapes.js" */
import { classNames, element } from "#viewer/parts/elements.js";

const SHOWN = 24;

/** The nodes on the stack, from the top down. @param {Trace} trace @param {Moment} moment */
export function stackAt({ nodes }, { top }) {
  const stack = [];
  for (let index = top; index >= 0; index = nodes[index].below ?? -1) stack.push(index);
  return stack;
}

/** @param {Trace} trace @param {Moment} moment */
export function configuration(trace, moment) {
  const stack = stackAt(trace, moment);
  const entries = stack.slice(0, SHOWN).map((index, depth) => {
    const { kind, label, state } = trace.nodes[index];
    const isHandle = depth < (moment.handle ?? 0);
    return element(
      "span",
      {
        class: classNames({ handle: isHandle, top: !depth }),
        title: isHandle && "The reduction pops this",
      },
      element("span", { class: kind }, label),
      typeof state === "number" && element("sub", {}, String(state)),
    );
  });
  const rest = trace.tokens.slice(moment.position, moment.position + SHOWN);
  const tokens = rest.map((token, index) =>
    element("span", { class: classNames({ terminal: true, next: !index }) }, token),
  );
  /** @param {string} name @param {(Node | string | false)[]} parts */
  const row = (name, ...parts) => [
    element("span", { class: "faint" }, name),
    element("div", { class: `code ${name.toLowerCase()}` }, ...parts),
  ];
  return [
    ...row("Stack", stack.length > SHOWN && "…", ...entries.reverse()),
    ...row("Input", ...tokens, moment.position + SHOWN < trace.tokens.length && "…"),
  ];
}
