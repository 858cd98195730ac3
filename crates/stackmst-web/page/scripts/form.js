// The settings, in sections that fold.

import { element, make } from "#dom";
import { field, headingOf } from "#fields";
import { SECTIONS, SET_BY_OWNERS } from "#layout";

/** @import { Form } from "#fields" */
/** @import { Section } from "#layout" */

/** @param {Control} control */
function sectionOf({ name, group }) {
  const named = SECTIONS.find(({ plain }) => name in plain);
  return named ?? SECTIONS.find(({ groups }) => groups.includes(group)) ?? SECTIONS.at(-1);
}

/** It stays as the user left it. @param {string} id @param {boolean} atFirst */
function fold(id, atFirst) {
  const old = document.getElementById(id);
  return make("details", { id, open: old instanceof HTMLDetailsElement ? old.open : atFirst });
}

/** @param {Control[]} controls @param {Form} form */
function badge(controls, { choices }) {
  const set = controls.filter(({ name }) => name in choices).length;
  return set > 0 && make("span", { className: "badge" }, `${set} set`);
}

/** @param {Section} section @param {Control[]} controls Those of the section. @param {Form} form */
function sectionWith(section, controls, form) {
  const id = `section-${section.groups[0] ?? ""}`;
  const plain = Object.entries(section.plain).flatMap(([name, hint]) =>
    controls
      .filter((control) => control.name === name)
      .flatMap((control) => field(control, hint, form) ?? []),
  );
  const details = fold(id, section.open === true && !matchMedia("(max-width: 860px)").matches);
  details.append(
    make("summary", { id: `${id}-title` }, section.title, badge(controls, form)),
    ...plain,
  );
  const rare = controls.filter(({ name }) => !(name in section.plain));
  if (rare.length > 0) {
    const more = fold(`${id}-more`, false);
    const fields = rare.flatMap((control) => field(control, control.help, form) ?? []);
    more.append(make("summary", { id: `${id}-more-title` }, "More", badge(rare, form)), ...fields);
    details.append(more);
  }
  return details;
}

/** Text that is being typed counts as the same. @param {Element} old @param {Element} fresh */
function showsTheSame(old, fresh) {
  const states = (/** @type {Element} */ part) =>
    [...part.querySelectorAll("input"), ...part.querySelectorAll("select")].map((input) => {
      if (input.type === "text" && input.id === document.activeElement?.id) return "";
      return input.type === "checkbox" && "checked" in input ? input.checked : input.value;
    });
  return old.isEqualNode(fresh) && JSON.stringify(states(old)) === JSON.stringify(states(fresh));
}

/**
 * Replaces only what differs, since the user may be in the middle of a click on the next field.
 * @param {Element} parent
 * @param {Element[]} fresh
 */
function patch(parent, fresh) {
  const old = [...parent.children];
  if (old.length !== fresh.length) return parent.replaceChildren(...fresh);
  fresh.forEach((part, place) => {
    const was = old[place];
    if (was?.matches("details") && was.id === part.id) patch(was, [...part.children]);
    else if (was && !showsTheSame(was, part)) was.replaceWith(part);
  });
}

/** @param {Control[]} all @param {Form} form */
export function showForm(all, form) {
  const controls = all.filter(({ name }) => !SET_BY_OWNERS.includes(name));
  const sections = SECTIONS.flatMap((section) => {
    const own = controls.filter((control) => sectionOf(control) === section);
    return own.length > 0 ? [sectionWith(section, own, form)] : [];
  });
  const focused = document.activeElement;
  patch(element("controls"), sections);
  if (focused && !focused.isConnected)
    document.getElementById(focused.id)?.focus({ preventScroll: true });
}

/** What each column is taken for. @param {Control[]} controls @param {Form} form */
export function rolesOf(controls, { choices, preview }) {
  /** @type {Map<string, string[]>} */
  const roles = new Map();
  for (const { name, label } of controls.filter(({ kind }) => kind === "column")) {
    for (const chosen of choices[name] ?? preview?.detected[name] ?? []) {
      const column = headingOf(chosen, preview);
      roles.set(column, [...(roles.get(column) ?? []), label]);
    }
  }
  return roles;
}
