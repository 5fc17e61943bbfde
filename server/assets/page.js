// @ts-check
// Text reaches the page only as text nodes, never as markup.

/**
 * @typedef {Record<string, string>} Features
 * @typedef {{form: string, pos: string, features?: Features}} Clitic
 * @typedef {{word: string, vocalized: string, lang: string, lemma: string, lemma_vocalized: string,
 *   root: string | null, pattern: string | null, pos: string, features: Features, prefixes: Clitic[],
 *   suffixes: Clitic[], gloss: string, guessed: boolean, score: number}} Reading
 * @typedef {{word: string, kind?: string, analyses: Reading[]}} Token
 * @typedef {{title: (Node | string)[], content: Node[]}} View
 */

const TYPING_PAUSE_MS = 200;
const NATIVE_LETTER = /[\p{Script=Hebrew}\p{Script=Arabic}]/u;

/** Letters that stand for one another between a root or a clitic and the word. */
const ALIKE = ["כך", "מם", "נן", "פף", "צץ", "ءأإؤئآ", "يى"];

/** In the order in which a grammar book names them. @type {Record<string, Record<string, string>>} */
const FEATURE_WORDS = {
  HebBinyan: {},
  AraForm: {},
  Tense: { Past: "past", Pres: "present", Fut: "future" },
  Aspect: { Perf: "perfect", Imp: "imperfect" },
  Mood: { Ind: "indicative", Sub: "subjunctive", Jus: "jussive", Ene: "energetic", Imp: "imperative" },
  Voice: { Act: "active", Mid: "middle", Pass: "passive" },
  VerbForm: { Inf: "infinitive", Part: "participle", Vnoun: "verbal noun", Fin: "finite" },
  PronType: { Prs: "personal", Dem: "demonstrative", Int: "interrogative", Rel: "relative", Ind: "indefinite" },
  Abbr: { Yes: "abbreviation" },
  Polarity: { Neg: "negative" },
  Person: { 1: "1st", 2: "2nd", 3: "3rd" },
  Gender: { Masc: "masculine", Fem: "feminine" },
  Number: { Sing: "singular", Dual: "dual", Plur: "plural" },
  Definite: { Ind: "indefinite", Def: "definite", Cons: "construct" },
  Case: { Nom: "nominative", Acc: "accusative", Gen: "genitive" },
};

/** @type {Record<string, string>} */
const POS_WORDS = {
  ADJ: "adjective", ADP: "preposition", ADV: "adverb", AUX: "auxiliary", CCONJ: "conjunction", DET: "determiner",
  INTJ: "interjection", NUM: "numeral", PART: "particle", PRON: "pronoun", PROPN: "name", SCONJ: "conjunction",
};

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
const textArea = /** @type {HTMLTextAreaElement} */ (byId("text"));

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {Node} label
 * @param {string} title
 * @param {() => Promise<View>} makeView
 */
function link(label, title, makeView) {
  const button = element("button", { type: "button", title }, label);
  button.addEventListener("click", () => makeView().then((view) => show([...views, view]), report));
  return button;
}

/**
 * @param {string} route
 * @param {object} request
 * @param {AbortSignal | null} signal
 */
async function post(route, request, signal = null) {
  const response = await fetch(route, { method: "POST", body: JSON.stringify(request), signal });
  if (response.ok) return response.json();
  const problem = await response.json().catch(() => ({}));
  throw new Error(problem.detail ?? `The service answered ${response.status}.`);
}

/** @param {unknown} error */
function report(error) {
  if (error instanceof DOMException && error.name === "AbortError") return;
  byId("status").className = "failed";
  byId("status").textContent = error instanceof TypeError ? "The service can't be reached." : String(error);
}

// Words in colour

/** @param {string} text */
const lettersOf = (text) => text.match(/\P{M}\p{M}*/gu) ?? [];

/** @param {string} letter */
function bare(letter) {
  const base = letter.normalize("NFC").charAt(0);
  return ALIKE.find((group) => group.includes(base)) ?? base;
}

/**
 * The positions of as many radicals as the stem shows, in order and as close together as they can be.
 * @param {string[]} radicals
 * @param {string[]} stem
 * @returns {number[]}
 */
function placeRadicals(radicals, stem, from = 0) {
  const [radical, ...others] = radicals;
  if (radical === undefined) return [];
  /** @param {number[]} places */
  const merit = (places) => 100 * places.length - ((places.at(-1) ?? 0) - (places[0] ?? 0));
  const choices = stem.flatMap((letter, at) => (at >= from && letter === radical ? [[at, ...placeRadicals(others, stem, at + 1)]] : []));
  return [...choices, placeRadicals(others, stem, from)].reduce((best, next) => (merit(next) > merit(best) ? next : best));
}

/**
 * How many letters at the word's edge the clitics spell. A letter of a clitic may be unwritten or changed.
 * @param {string[]} clitics
 * @param {string[]} word
 */
function countSpelled(clitics, word) {
  return clitics.reduce((count, letter) => (word[count] === letter && count + 1 < word.length ? count + 1 : count), 0);
}

/**
 * @param {string} text
 * @param {string} lang
 * @param {(Node | string)[]} parts
 */
function written(text, lang, parts = [text]) {
  return element("bdi", { lang: NATIVE_LETTER.test(text) ? lang : `${lang}-Latn` }, ...parts);
}

/**
 * A reading gives its parts but not their places, so they are looked for in its spelling.
 * @param {Reading} reading
 */
function coloured({ vocalized, lang, root, prefixes, suffixes }) {
  const letters = lettersOf(vocalized);
  const word = letters.map(bare);
  /** @param {Clitic[]} clitics */
  const spelling = (clitics) => clitics.flatMap(({ form }) => lettersOf(form).map(bare));
  const start = countSpelled(spelling(prefixes), word);
  const end = word.length - countSpelled(spelling(suffixes).reverse(), word.slice(start).reverse());
  const radicals = placeRadicals(lettersOf(root ?? "").map(bare), word.slice(0, end), start);
  /** @param {number} at */
  const part = (at) => (at < start || at >= end ? "clitic" : radicals.includes(at) ? "radical" : root ? "pattern" : "stem");
  return written(vocalized, lang, letters.map((letter, at) => element("span", { class: part(at) }, letter)));
}

// Features in words

/** @param {string} pos */
const posInWords = (pos) => POS_WORDS[pos] ?? pos.toLowerCase();

/**
 * @param {Features} features
 * @param {(name: string) => boolean} isWanted
 */
function inWords(features, isWanted = () => true) {
  const names = [...new Set([...Object.keys(FEATURE_WORDS), ...Object.keys(features)])].filter(isWanted);
  const words = names.flatMap((name) => {
    const value = features[name];
    if (value === undefined) return [];
    if (name === "HebBinyan") return value.toLowerCase();
    return name === "AraForm" ? `form ${value}` : (FEATURE_WORDS[name]?.[value] ?? `${name}=${value}`);
  });
  return words.join(" ");
}

/** @param {Reading} reading */
const glossOf = (reading) => (reading.guessed ? "a guess" : reading.gloss);

// The views of the side panel

/** @param {Reading} reading */
const lemmaLink = (reading) => link(written(reading.lemma_vocalized, reading.lang), "Show all its forms", () => paradigmView(reading));

/** @param {Reading} reading */
function readingCard(reading) {
  const { root, pattern, lang } = reading;
  /** @type {(name: string, ...value: (Node | string)[]) => HTMLElement} */
  const fact = (name, ...value) => element("div", {}, element("dt", {}, name), element("dd", {}, ...value));
  /** @type {(text: string, part: string) => HTMLElement} */
  const tinted = (text, part) => written(text, lang, [element("span", { class: part }, text)]);
  /** @type {(name: string) => (clitic: Clitic) => HTMLElement} */
  const cliticFact = (name) => ({ form, pos, features }) =>
    fact(name, tinted(form, "clitic"), ` ${pos === "DET" ? "article" : posInWords(pos)} ${inWords(features ?? {})}`);
  const facts = [fact("lemma", lemmaLink(reading))];
  if (root) facts.push(fact("root", link(tinted(root, "radical"), "Show its family", () => familyView(root, lang))));
  if (pattern) facts.push(fact("pattern", tinted(pattern, "pattern")));
  facts.push(...reading.prefixes.map(cliticFact("prefix")), ...reading.suffixes.map(cliticFact("suffix")));
  const likelihood = reading.score < 0.01 ? "<1%" : `${Math.round(100 * reading.score)}%`;
  const heading = element("h3", {}, coloured(reading), element("span", {}, glossOf(reading)), element("small", {}, likelihood));
  const grammar = [posInWords(reading.pos), inWords(reading.features)].filter(Boolean).join(": ");
  return element("article", {}, heading, element("p", {}, grammar), element("dl", {}, ...facts));
}

/**
 * @param {Token} token
 * @returns {Promise<View>}
 */
async function wordView({ word }) {
  /** @type {Token} */
  const { analyses } = await post("analyze", { word });
  const title = [`${analyses.length || "No"} reading${analyses.length === 1 ? "" : "s"} of `, element("bdi", {}, word)];
  return { title, content: analyses.map(readingCard) };
}

/**
 * @param {Reading[]} readings
 * @param {(reading: Reading) => string} keyOf
 */
function groupBy(readings, keyOf) {
  /** @type {Map<string, Reading[]>} */
  const groups = new Map();
  for (const reading of readings) groups.set(keyOf(reading), [...(groups.get(keyOf(reading)) ?? []), reading]);
  return [...groups];
}

/**
 * Verbs have a column for each number, and nominals one for each state.
 * @param {string} caption
 * @param {Reading[]} forms
 */
function paradigmTable(caption, forms) {
  const across = forms[0]?.pos === "VERB" ? "Number" : "Definite";
  const down = ["Person", "Gender", "Number", "Definite", "Case"].filter((name) => name !== across);
  /** @param {Reading} form */
  const columnOf = (form) => inWords(form.features, (name) => name === across);
  const columns = [...new Set(forms.map(columnOf))];
  const rows = groupBy(forms, (form) => inWords(form.features, (name) => down.includes(name))).map(([label, row]) => {
    const cells = columns.map((column) => row.filter((form) => columnOf(form) === column).map((form) => element("div", {}, coloured(form))));
    return element("tr", {}, element("th", { scope: "row" }, label), ...cells.map((cell) => element("td", { class: "form" }, ...cell)));
  });
  const head = element("tr", {}, element("td", {}), ...columns.map((column) => element("th", { scope: "col" }, column)));
  return element("table", {}, element("caption", {}, caption), head, ...rows);
}

/**
 * @param {Reading} reading
 * @returns {Promise<View>}
 */
async function paradigmView(reading) {
  const { lemma_vocalized: lemma, pos, lang } = reading;
  /** @type {{forms: Reading[]}} */
  const { forms } = await post("generate", { lemma, pos, lang });
  // The article is a clitic, so it comes only when asked for.
  if (forms.some((form) => form.features.Definite) && !forms.some((form) => form.features.Definite === "Def")) {
    forms.push(...(await post("generate", { lemma, pos, lang, features: { Definite: "Def" } })).forms);
  }
  const own = forms.filter((form) => form.gloss === reading.gloss && form.root === reading.root && form.lemma_vocalized === lemma);
  /** @param {string} name */
  const isCaption = (name) => !["Person", "Gender", "Number", "Definite", "Case"].includes(name);
  const tables = groupBy(own.length ? own : forms, (form) => inWords(form.features, isCaption)).map(([caption, group]) => paradigmTable(caption, group));
  return { title: ["Forms of ", written(lemma, lang), ` (${glossOf(reading)})`], content: tables };
}

/**
 * @param {string} root
 * @param {string} lang
 * @returns {Promise<View>}
 */
async function familyView(root, lang) {
  /** @type {{forms: Reading[]}} */
  const { forms } = await post("generate", { root, lang });
  const rows = forms.map((form) => {
    const cells = [lemmaLink(form), written(form.pattern ?? "", lang), posInWords(form.pos), glossOf(form)];
    return element("tr", {}, ...cells.map((cell) => element("td", {}, cell)));
  });
  const content = rows.length ? element("table", {}, ...rows) : element("p", {}, "The lexicon has no word of this root.");
  return { title: ["The family of ", written(root, lang)], content: [content] };
}

/** The way from a word to what the panel shows now. @type {View[]} */
let views = [];

/** @param {View[]} trail */
function show(trail) {
  views = trail;
  const view = trail.at(-1);
  byId("detail").hidden = !view;
  if (!view) return;
  byId("back").hidden = trail.length < 2;
  byId("title").replaceChildren(...view.title);
  byId("view").replaceChildren(...view.content);
  byId("view").scrollTop = 0;
  byId("detail").focus({ preventScroll: true });
}

function close() {
  const current = /** @type {HTMLElement | null} */ (document.querySelector("[aria-current]"));
  current?.removeAttribute("aria-current");
  current?.focus();
  show([]);
}

// The text

/** @param {Token} token */
function tokenTile(token) {
  if (token.kind && token.kind !== "word") return element("span", { class: "token" }, element("bdi", {}, token.word));
  const [best] = token.analyses;
  const lines = best ? [coloured(best), written(best.lemma, best.lang)] : [element("bdi", {}, token.word)];
  const gloss = element("small", { dir: "ltr" }, best ? glossOf(best) : "unknown");
  const tile = element("button", { type: "button", class: best?.guessed === false ? "token" : "token unsure" }, ...lines, gloss);
  tile.addEventListener("click", () => {
    document.querySelector("[aria-current]")?.removeAttribute("aria-current");
    tile.setAttribute("aria-current", "true");
    wordView(token).then((view) => {
      show([view]);
      tile.scrollIntoView({ block: "nearest" });
    }, report);
  });
  return tile;
}

let pending = new AbortController();
let typingTimer = 0;

async function analyzeText() {
  pending.abort();
  pending = new AbortController();
  const text = textArea.value;
  const isNative = NATIVE_LETTER.test(text);
  // In a text, Latin letters would be foreign words; with nothing else there, they are what is meant.
  const request = isNative ? { text } : { words: text.split(/[\s,.;]+/).filter(Boolean) };
  const answer = await post("analyze", { ...request, limit: 1 }, pending.signal);
  /** @type {Token[]} */
  const tokens = answer.tokens ?? answer.results;
  byId("status").textContent = "";
  byId("tokens").dir = isNative ? "rtl" : "ltr";
  const tiles = document.createDocumentFragment();
  for (const token of tokens) tiles.append(tokenTile(token));
  byId("tokens").replaceChildren(tiles);
  show([]);
}

textArea.addEventListener("input", () => {
  clearTimeout(typingTimer);
  typingTimer = setTimeout(() => analyzeText().catch(report), TYPING_PAUSE_MS);
});
for (const button of byId("examples").querySelectorAll("button")) {
  button.addEventListener("click", () => {
    textArea.value = button.dataset.text ?? "";
    analyzeText().catch(report);
  });
}
byId("back").addEventListener("click", () => show(views.slice(0, -1)));
byId("close").addEventListener("click", close);
document.addEventListener("keydown", (event) => event.key === "Escape" && close());
if (textArea.value) analyzeText().catch(report);
