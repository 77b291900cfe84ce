/** @import { Diagram, DiagramLabel, TabKind, Written } from "#viewer/shapes.js" */
import { exported, imageFormats } from "#viewer/export/offers.js";
import { standalone } from "#viewer/export/svg.js";
import { railroad } from "#viewer/graph/railroad.js";
import { button, element } from "#viewer/parts/elements.js";
import { PagedList } from "#viewer/parts/paged-list.js";

/** In pixels. The diagrams are laid out again only when the tab's width passes such a step. */
const WIDTH_STEP = 80;
const WIDEST = 1200;
/** The padding of a row, and a scroll bar. */
const MARGINS = 40;
const LISTED_USERS = 30;

/** @type {TabKind} */
export const diagramsTab = {
  id: "diagrams",
  title: "Diagrams",
  create(context) {
    const { source } = context;
    const list = new PagedList(context, { label: "Diagrams", headers: [], pageSize: 8, rowHeight: 150 });
    const chooser = element("select");
    const key = element("span", { class: "summary faint" }, "Round boxes are terminals, square boxes are rules.");
    const toolbar = element("div", { class: "toolbar" }, key, element("label", {}, "Go to rule", chooser));
    const whole = element("div", { class: "diagrams" }, toolbar, list.element);
    /** @type {number | undefined} */
    let width;
    /** @type {string[]} */
    let names = [];

    /** @param {number} diagram */
    const showDiagram = (diagram) => context.go({}, { diagram });

    /** @param {Written} place */
    const showPlace = ({ range, production }) =>
      source.reveal ? source.reveal({ range }) : context.showProduction(production);

    /** Without an editor, showing the place would leave the tab. @param {DiagramLabel} label */
    function choose({ place, diagram = null }) {
      if (place && (source.reveal || diagram === null)) showPlace(place);
      if (diagram !== null) showDiagram(diagram);
    }

    /** @param {Diagram} diagram */
    function row(diagram) {
      const { name, place, usedBy } = diagram;
      const title = source.reveal ? "Go to the rule in the file" : "Go to its productions";
      const heading = button({ class: "production code rule-name", title }, () => showPlace(place), name);
      const links = usedBy.slice(0, LISTED_USERS).map((user) => button({}, () => showDiagram(user.diagram), user.name));
      const users = links.flatMap((link) => [", ", link]).slice(1);
      if (usedBy.length > links.length) users.push(` and ${usedBy.length - links.length} more`);
      const picture = railroad(diagram, choose);
      const formats = imageFormats(async () => standalone(picture));
      const save = () => context.offer([{ title: `Diagram of ${name}`, name: "diagram", formats }]);
      const cell = element(
        "td",
        {},
        heading,
        element("div", { class: "tree-frame" }, picture),
        users.length > 0 && element("div", { class: "used-by faint" }, "Used by ", ...users),
        button({ class: "link corner", "aria-label": `Copy or save the diagram of ${name}` }, save, "Save…"),
      );
      return element("tr", {}, cell);
    }

    const fittingWidth = () =>
      Math.min(WIDEST, Math.max(1, Math.floor((whole.clientWidth - MARGINS) / WIDTH_STEP)) * WIDTH_STEP);

    function draw() {
      width = fittingWidth();
      return list.update({
        count: names.length,
        load: async (start, count) => (await source.ask("diagrams", { start, count, width })).map(row),
      });
    }

    chooser.addEventListener("change", () => {
      context.attempt(list.show(Number(chooser.value)).then(() => chooser.focus()));
    });
    // A saved page has its diagrams in one width only.
    new ResizeObserver(() => {
      if (source.isLive && width && width !== fittingWidth()) context.attempt(draw());
    }).observe(whole);

    return {
      element: whole,
      async refresh() {
        names = await source.ask("diagramNames");
        const sorted = [...names.entries()].sort(([, one], [, other]) => one.localeCompare(other));
        chooser.replaceChildren();
        for (const [index, name] of sorted) chooser.append(element("option", { value: index }, name));
        chooser.selectedIndex = -1;
        await draw();
      },
      offers() {
        const svg = async () => (await exported(context, { subject: "diagrams", format: "svg" })).text ?? "";
        return [{ title: "All diagrams", name: "diagrams", formats: imageFormats(svg) }];
      },
      async showSymbol(name) {
        const index = names.findIndex((each) => each === name || each === `<${name}>`);
        if (index >= 0) showDiagram(index);
        return index >= 0;
      },
      show({ diagram = 0 }) {
        chooser.value = String(diagram);
        return list.show(diagram);
      },
    };
  },
};
