// What a key says about its values. Each test only chooses between tags that alter nothing.

/** The Latin letters that are no plain letter with an accent. */
const SPELT_OUT: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  ø: "o",
  ł: "l",
  đ: "d",
  Æ: "Ae",
  Ø: "O",
  Ł: "L",
  Đ: "D",
};

/** The words of a key, without accents: `shipTo` and `ship_to` both give "ship" and "to". */
export function wordsOf(key: string): string[] {
  const plain = key.normalize("NFKD").replace(/\p{M}|(?<=[a-z])['’](?=s\b)/gu, "")
    .replace(/[ßæøłđÆØŁĐ]/g, (letter) => SPELT_OUT[letter]);
  return (plain.match(/[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [])
    .map((word) => word.toLowerCase());
}

/** Tests a key's last word against `last`, and each word against `anywhere`. Plurals match too. */
function keyTest(last: string, anywhere = "(?!)"): (key: string) => boolean {
  const either = (words: string) => `(?:${words.trim().split(/\s+/).join("|")})s?`;
  const pattern = new RegExp(`(?:^|_)(?:${either(last)}(?:_\\d+)?$|${either(anywhere)}(?:_|$))`);
  return (key) => pattern.test(wordsOf(key.slice(-200)).join("_"));
}

const isLabel = keyTest(
  `id [a-z]{2,}(?<!pa|val)id uid code number no nr ref reference key token hash sha etag cursor name
   title label tag account serial pin ssn iban tel mobile fax ts str rev revision release plz
   [a-z]*nummer numero`,
  `id_str zip zipcode postal postcode phone telephone last_4 sku upc ean gtin isbn issn barcode fips
   version uuid guid`,
);

/**
 * Whether its text names a thing, so that digits are no number. `$` starts Extended JSON's keys.
 */
export function isIdentifierKey(key: string): boolean {
  return key.startsWith("$") || isLabel(key);
}

const hasMoneyWord = keyTest(
  "payment refund debit credit spend profit",
  `price cost amount subtotal balance fee salary wage revenue budget fare usd eur gbp chf
   betrag preis kontostand saldo solde montant prix importe importo precio bedrag belopp`,
);

/** Words that can mean money, but as often mean a count or a measurement. */
const mayBeMoney = keyTest("total tax discount charge paid net gross income");

/** Whether a key may name a plain count, as `Month Number` does. */
export const isOrdinal = keyTest("number no nr");

/** Whether it counts or measures something, whatever else its key says. */
export const isMeasure = keyTest(
  `count qty quantity rate ratio percent percentage pct index level score rating lat latitude lon lng
   long longitude temp temperature weight height width length depth mass speed distance kg km cm mm`,
  "cent cents",
);

export function isMoney(key: string): boolean {
  return (hasMoneyWord(key) || mayBeMoney(key)) && !isMeasure(key);
}

/** Whether a key suggests money only by an ambiguous word, such as `total`. */
export function isDoubtfulMoney(key: string): boolean {
  return !hasMoneyWord(key);
}

/** Whether its value may say which kind of object this is. */
export const mayBeDiscriminator = keyTest(
  "type kind typename event event_name action op operation object command cmd method shape",
);

/** Whether an object at this key is usually a table, whose keys are chosen by whoever fills it. */
export const holdsTable = keyTest(
  `headers labels annotations tags dependencies deps requires packages versions engines scripts bin env
   environment variables cookies translations counts map`,
  "by(?=_) per(?=_)",
);

const DATA_KEY = new RegExp(
  [
    /^-?\d+$|^v?\d+(?:\.\d+)+[\w.+-]*$/, // An id, a version or an IP address
    /^\d{4}[-/]\d\d|^\d\d?[./]\d\d?[./]\d{4}$/, // A date
    /^(?=.*\d)(?:0x)?[\da-fA-F]{7}[\da-fA-F:-]*$/, // A hash or a UUID
    /^(?=(?:\D*\d){2})(?:[A-Z\d]{8,}|[A-Za-z]+[-_:](?:\d{3,}|(?=.*\d[A-Za-z])[A-Za-z\d]{8,}))$/, // A coded id
    /^-[\w-]{19}$|^[A-Z]{2,}-\d+$/, // Firebase's, or a ticket's
    /^[^\s/]*(?:\/[^\s/]*)+$|^[^\s@]+@[^\s@]+$/, // A path, a URL, a scoped package or an email address
    /\.(?:[cm]?[jt]sx?|json|md|py|rb|go|rs|css|html|txt|ya?ml|png|jpg|com|org|net|io)$/, // A file or a host
    /^(?:[xX]|[cC]ontent|[aA]ccept|[cC]ache)-[A-Za-z-]+$|^[uU]ser-[aA]gent$/, // An HTTP header
    /^[a-z]{2}-[A-Z]{2}$/, // A locale
  ].map(({ source }) => source).join("|"),
);

/** Whether a key is itself a value, which nobody would choose as the name of a field. */
export function isDataKey(key: string): boolean {
  return DATA_KEY.test(key.slice(0, 200));
}
