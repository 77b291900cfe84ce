/** @import { TabKind } from "../shapes.js" */
import { automatonTab } from "./automaton.js";
import { productionsTab } from "./productions.js";
import { setsTab } from "./sets.js";
import { statesTab } from "./states.js";
import { tableTab } from "./table.js";

/** In the order of the tab bar. The first is shown at the start. @type {TabKind[]} */
export const TABS = [tableTab, productionsTab, setsTab, statesTab, automatonTab];
