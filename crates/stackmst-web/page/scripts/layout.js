// Where each option stands in the form. The options themselves come from the solver's table: one
// that is not named here is folded away in the section of its group, with the table's own help.

/**
 * @typedef {object} Section
 * @property {string} title
 * @property {string[]} groups
 * @property {Record<string, string>} plain The options that are not folded away, each with its hint.
 * @property {boolean} [open]
 */

/** @type {Section[]} The last one also takes every group that is not named. */
export const SECTIONS = [
  {
    title: "Columns and owners",
    groups: ["Reading", "Profit"],
    open: true,
    plain: {
      sheet: "",
      "u-column": "",
      "v-column": "",
      "color-column": "",
      blue: "",
      "cost-column": "",
      "own-cost-column": "",
      "today-column": "",
      "id-column": "",
      nodes: "",
    },
  },
  {
    title: "Margin and price rules",
    groups: ["Rules"],
    open: true,
    plain: {
      undercut: "Stay this far below the competition: an amount, or a share such as 5%.",
      "max-rise": "",
      "price-step": "Every price is a multiple of this.",
      "cap-column": "",
      "floor-column": "",
    },
  },
  {
    title: "The competitor's tariff",
    groups: ["Uncolored"],
    plain: {
      "rival-rate":
        "If your file has only your links: the competitor joins any two sites at this rate, plus its fee.",
      "rival-fee": "",
      rival: "Or give its links and prices in a second file.",
    },
  },
  {
    title: "Budget",
    groups: ["Budget"],
    plain: {
      "build-cost-column": "What it costs to build a link. Empty means that it is built.",
      budget: "The most that the links which are sold may cost to build.",
    },
  },
  {
    title: "Customers",
    groups: ["Customers"],
    plain: {
      customers:
        "A table of customers, with their sites, weights and discounts. All see one price list.",
      circuits: "Customers rent circuits from site to site, over any links between.",
    },
  },
  {
    title: "Solving and the report",
    groups: ["Solving", "WhatIf", "Report"],
    plain: {
      explain:
        "Adds what each link is worth, and what each rival's price cut would cost. It takes longer.",
      "time-limit":
        "In seconds. Without one, the solver goes on until it has a proof or you stop it.",
      currency: "",
    },
  },
];

/** The list of owners sets these together with `blue`. */
export const SET_BY_OWNERS = ["red", "others-red"];
