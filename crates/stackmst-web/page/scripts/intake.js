// What becomes of the files that the user drops or picks.

import { Desk, clerk } from "#desk";
import { element } from "#dom";
import { purposeOf } from "#files";
import { showVerdict } from "#messages";
import { Session } from "#session";
import { Refusal } from "#solver";

/** Of several tables that are dropped together, those with such names are not the network. */
const TELLING_NAMES = {
  customers: /customer/i,
  rival: /rival|competitor/i,
  nodes: /sites|cities|nodes/i,
};

/** @type {Session | undefined} */
export let session;

/** @param {Desk} [desk] Without one, the page is back at its first screen. */
export async function sitAt(desk) {
  session?.close();
  session = desk && new Session(desk);
  element("welcome").hidden = Boolean(desk);
  element("workspace").hidden = element("close").hidden = !desk;
  element("result").hidden = element("rows").hidden = true;
  element("notes").replaceChildren();
  element("file-name").textContent = desk?.network.name ?? "";
  element(desk ? "run" : "open").focus();
  await session?.start();
}

function requireSession() {
  if (!session) throw new Error("drop the network first, or together with this file");
  return session;
}

/**
 * Checks prices, and their proof if there is one. A proof alone is held against the prices on the screen.
 * @param {NamedBytes[]} files
 */
export async function check(files) {
  const { setup, outcome } = requireSession();
  const proof = files.find((file) => purposeOf(file) === "proof");
  const prices = files.find((file) => file !== proof) ?? outcome?.answer;
  if (prices === undefined)
    throw new Error("there are no prices yet; drop the solution together with its proof");
  showVerdict({ heading: "Checking…", facts: [], notes: [] }, "pending");
  try {
    showVerdict(await clerk.call("verify", setup, prices, proof), "accepted");
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    const heading = thrown.failure.kind === "rejected" ? "Rejected" : "This could not be checked";
    showVerdict({ heading, facts: [], notes: [{ text: thrown.message }] }, "rejected");
  }
}

/**
 * A new desk for a network, or the present one with other choices or further files.
 * @param {NamedBytes[]} tables
 * @param {Choices | undefined} saved
 */
function deskFor(tables, saved) {
  const known = saved ?? session?.desk.choices ?? {};
  const isNamed = (/** @type {NamedBytes} */ { name }) =>
    Object.values(known).flat().includes(name);
  const loose = tables.filter((file) => !isNamed(file));
  if (loose.length === 0) {
    const { network, files } = requireSession().desk;
    const desk = new Desk(network, files, known, false);
    for (const file of tables) desk.keep(file);
    return desk;
  }
  /** @type {Choices} */
  const roles = {};
  for (const [option, telling] of Object.entries(TELLING_NAMES)) {
    const place = loose.findIndex(({ name }) => telling.test(name));
    if (loose.length > 1 && place >= 0)
      roles[option] = loose.splice(place, 1).map(({ name }) => name);
  }
  const [network, another] = loose;
  if (!network || another)
    throw new Error("drop one network, and then give the other files in the settings");
  const desk = new Desk(
    network,
    tables.filter((file) => file !== network),
    { ...roles, ...saved },
    !saved,
  );
  for (const option of Object.keys(roles)) desk.guessed.add(option);
  return desk;
}

/** @param {NamedBytes[]} files */
export async function take(files) {
  const having = (/** @type {string[]} */ ...purposes) =>
    files.filter((file) => purposes.includes(purposeOf(file)));
  const [[config], tables, claims] = [
    having("config"),
    having("network"),
    having("solution", "proof"),
  ];
  const saved = config && (await clerk.call("readConfig", config));
  if (saved ?? tables.length > 0) await sitAt(deskFor(tables, saved));
  if (claims.length > 0) await check(claims);
}
