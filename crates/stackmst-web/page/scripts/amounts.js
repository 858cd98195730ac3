// Exact decimals as text, shown as the report shows them. No amount passes through a double.

/** @param {string} amount */
function parts(amount) {
  const [whole = "", fraction = ""] = amount.split(".");
  return { whole, fraction };
}

/**
 * A sign such as € goes before the number, and a word after it.
 * @param {string} amount
 * @param {string} [currency]
 */
export function money(amount, currency) {
  const sign = amount.startsWith("-") ? "−" : "";
  const { whole, fraction } = parts(amount.replace("-", ""));
  const cents = fraction && `.${currency ? fraction.padEnd(2, "0") : fraction}`;
  const number = BigInt(whole).toLocaleString("en") + cents;
  if (!currency) return sign + number;
  return /[\p{L}\d]$/u.test(currency)
    ? `${sign}${number}\u00a0${currency}`
    : sign + currency + number;
}

/** @param {string} after @param {string} before */
export function difference(after, before) {
  const scale = Math.max(parts(after).fraction.length, parts(before).fraction.length);
  const units = (/** @type {string} */ amount) =>
    BigInt(parts(amount).whole + parts(amount).fraction.padEnd(scale, "0"));
  const change = units(after) - units(before);
  const digits = (change < 0n ? -change : change).toString().padStart(scale + 1, "0");
  const point = digits.length - scale;
  const fraction = digits.slice(point).replace(/0+$/, "");
  return (change < 0n ? "-" : "") + digits.slice(0, point) + (fraction && `.${fraction}`);
}

/** A gap never prints as zero unless it is. @param {number} gap */
export function percent(gap) {
  if (gap === 0) return "0%";
  return gap < 0.01 ? "<0.01%" : `${gap.toFixed(gap < 1 ? 2 : 1)}%`;
}
