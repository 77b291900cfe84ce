/** @import { TabKind } from "#viewer/shapes.js" */
import { automatonTab } from "#viewer/tabs/automaton.js";
import { conflictsTab } from "#viewer/tabs/conflicts.js";
import { diagramsTab } from "#viewer/tabs/diagrams.js";
import { productionsTab } from "#viewer/tabs/productions.js";
import { ruleTab } from "#viewer/tabs/rule.js";
import { setsTab } from "#viewer/tabs/sets.js";
import { statesTab } from "#viewer/tabs/states.js";
import { stepsTab } from "#viewer/tabs/steps.js";
import { tableTab } from "#viewer/tabs/table.js";
import { tryInputTab } from "#viewer/tabs/try-input.js";

/** In the order of the tab bar. The first is shown at the start. @type {TabKind[]} */
export const TABS = [
  tableTab,
  conflictsTab,
  tryInputTab,
  stepsTab,
  ruleTab,
  productionsTab,
  setsTab,
  statesTab,
  automatonTab,
  diagramsTab,
];
