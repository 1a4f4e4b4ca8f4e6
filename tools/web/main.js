// Asks the service about the input as it changes, and shows the answers.
import {ask, useToken} from './api.js';
import {showAudit, summaryOf} from './audit.js';
import {byId, element, input, underline} from './editor.js';
import {languages} from './examples.js';
import {calculationOf, showProof} from './proof.js';

/** @typedef {import('./api.js').Result} Result */

const typingPause = 200;
// An audit keeps the service busy for seconds.
const auditPause = 1000;
// A longer goal is shown by primitive steps, which can be abridged.
const longestDerived = 2000;
const examples = /** @type {HTMLSelectElement} */ (byId('examples'));

let language = 'terms';
/** @type {Record<string, string>} */
const drafts = {};
let provedEquation = '';
let asking = new AbortController();
let timer = 0;

/**
 * @param {string} kind
 * @param {string} word
 * @param {string} reason
 */
function showStatus(kind, word, reason) {
  byId('status').className = kind;
  byId('verdict').textContent = word;
  byId('reason').textContent = reason;
  byId('results').className = '';
  for (const id of ['picture', 'proof', 'audit', 'details']) byId(id).hidden = true;
}

/**
 * An image cannot run scripts, whatever the SVG holds.
 * @param {string} title
 * @param {string | undefined} svg
 * @param {Result} result
 */
function showPicture(title, svg, result) {
  const drawing = /** @type {HTMLImageElement} */ (byId('drawing'));
  if (svg) drawing.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  // A small picture is enlarged to be seen from afar, but not without end.
  drawing.onload = () => drawing.style.setProperty('max-width', `${2 * drawing.naturalWidth}px`);
  drawing.alt = `${title}. ${result.reason || ''}`;
  drawing.hidden = !svg;
  byId('picture-title').textContent = title;
  byId('no-drawing').hidden = Boolean(svg);
  byId('no-drawing').textContent = result.error ? result.error.message : 'Too large to draw.';
  byId('picture').hidden = false;
}

/**
 * @param {string} title
 * @param {string[][]} facts each a name and a value; empty values are left out
 */
function showDetails(title, facts) {
  byId('details-title').textContent = title;
  byId('facts').replaceChildren(...facts.filter(([, value]) => value).flatMap(([name, value]) => [element('dt', '', name), element('dd', '', value)]));
  byId('details').hidden = false;
}

/** @param {import('./api.js').Counterexample} example */
function showCounterexample({substitution, context, left, right, schedule}) {
  const replacements = Object.entries(substitution).map(
      ([name, {parameters, term}]) => `${name}${parameters.length ? `(${parameters.join(', ')})` : ''} := ${term}`);
  const runs = !schedule ? [] : [
    [`The ${schedule.allowed_by} can run`, schedule.actions.join(', ')],
    ['The other cannot begin', schedule.actions.slice(0, schedule.prefix).join(', ')],
  ];
  showDetails('Counterexample', [
    ['Put', replacements.join('\n')], ['Inside', context === '[-]' ? '' : context], ['Left is', left], ['Right is', right], ...runs,
  ]);
}

/**
 * Shows an error or the first warning in place. Returns whether there was an error.
 * @param {Result} result
 */
function showProblems({error, warnings}) {
  byId('sign-in').hidden = !error || error.code !== 'unauthorized';
  underline(error || (warnings || [])[0], error ? '' : 'warning');
  if (warnings) byId('notice').textContent = `Warning: ${warnings[0].message}`;
  if (error) showStatus('error', 'error', `${error.line ? `line ${error.line}, column ${error.column}: ` : ''}${error.message}`);
  return Boolean(error);
}

/**
 * @param {string} text
 * @param {AbortSignal} signal
 */
async function showRun(text, signal) {
  const run = await ask('run', {input: text}, signal);
  if (showProblems(run)) return;
  const [picture, meaning] = await Promise.all([ask('run', {input: text, format: 'svg'}, signal), ask('denote', {input: text}, signal)]);
  const blocked = (run.blocked || []).length;
  showStatus('ran', 'ran', blocked ? `${blocked} of its threads wait for ever, for threads that returned and never stopped` : 'no thread is left waiting');
  showPicture('Observed poset', picture.output, picture);
  showDetails('Meaning', [['One trace', (run.trace || []).join(', ')], ['Type', meaning.type || ''], ['Denotation', meaning.term || '']]);
}

/**
 * @param {string} text
 * @param {AbortSignal} signal
 */
async function showVerdict(text, signal) {
  const command = language === 'terms' ? 'decide' : 'equiv';
  const result = await ask(command, {input: text, counterexample: true}, signal);
  if (result.error && result.error.message.includes('to run one program')) return showRun(text, signal);
  if (showProblems(result)) return;
  const verdict = result.verdict || 'unknown';
  const agreement = language === 'terms' ? 'The sides order their work alike.' : 'No context can tell the programs apart.';
  const finer = result.finer ? `. The ${result.finer} refines the other: it keeps every ordering, and has more.` : '';
  showStatus(verdict, verdict, (result.reason || (verdict === 'refines' ? 'The one side keeps every ordering of the other.' : agreement)) + finer);
  if (verdict === 'unknown') return;
  if (result.counterexample) showCounterexample(result.counterexample);
  const drawn = await ask(command, {input: text, draw: true, prove: command === 'equiv' || null}, signal);
  showPicture('Posets', drawn.svg, drawn);
  if (verdict !== 'equal' && verdict !== 'refines') return;

  // Programs are proved equal through their denotations. With several cases, this shows the first.
  provedEquation = drawn.proofs && drawn.proofs.length > 0 ? drawn.proofs[0].goal : text;
  const {rules = []} = await ask('rules', /\b(lemma|axiom|theory)\b/.test(provedEquation) ? {input: provedEquation} : {}, signal);
  if (drawn.derivations && drawn.derivations.length > 0) return showProof(calculationOf(drawn.derivations[0]), rules);
  const {derivation} = provedEquation.length > longestDerived ? {derivation: null} :
                                                                await ask('prove', {input: provedEquation, format: 'derivation'}, signal);
  if (derivation) return showProof(calculationOf(derivation), rules);
  const {steps, abridged = false, length = 0, error} = await ask('prove', {input: provedEquation, format: 'steps'}, signal);
  if (steps) showProof({steps, abridged, length}, rules);
  if (error && language === 'terms') byId('notice').textContent = `No proof: ${error.message}`;
}

/**
 * @param {string} text
 * @param {AbortSignal} signal
 */
async function showTheory(text, signal) {
  showStatus('ran', 'auditing', 'looking for derivations and models, which takes some seconds');
  const audit = await ask('axioms', {input: text}, signal);
  if (showProblems(audit)) return;
  showStatus(...summaryOf(audit));
  showAudit(audit);
}

async function refresh() {
  const {signal} = asking;
  const text = input.value;
  history.replaceState(null, '', `#${new URLSearchParams({[language]: text})}`);
  if (!text.trim()) return showStatus('', '', '');
  try {
    await (language === 'theories' ? showTheory : showVerdict)(text, signal);
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}

/** @param {number} delay */
function inputChanged(delay) {
  asking.abort();
  asking = new AbortController();
  drafts[language] = input.value;
  examples.value = input.value;
  if (examples.selectedIndex < 0) examples.selectedIndex = 0;
  underline();
  byId('notice').textContent = '';
  byId('results').className = 'stale';
  window.clearTimeout(timer);
  timer = window.setTimeout(refresh, delay);
}

/** @param {string} name */
function chooseLanguage(name) {
  language = name;
  const {label, hint, examples: offered} = languages[name];
  for (const other of Object.keys(languages)) {
    byId(`tab-${other}`).setAttribute('aria-selected', String(other === name));
    byId(`tab-${other}`).tabIndex = other === name ? 0 : -1;
  }
  byId('question').setAttribute('aria-labelledby', `tab-${name}`);
  byId('input-label').textContent = label;
  byId('hint').textContent = hint;
  examples.replaceChildren(new Option('Examples…', ''), ...Object.entries(offered).map(([title, text]) => new Option(title, text)));
  input.value = name in drafts ? drafts[name] : Object.values(offered)[0];
  inputChanged(0);
}

function openLink() {
  const shared = new URLSearchParams(location.hash.slice(1));
  const name = Object.keys(languages).find((key) => shared.has(key));
  if (name) drafts[name] = shared.get(name) || '';
  chooseLanguage(name || language);
}

/**
 * @param {string} text
 * @param {string} what
 */
async function copy(text, what) {
  try {
    await navigator.clipboard.writeText(text);
    byId('notice').textContent = `Copied ${what}.`;
  } catch {
    // Browsers keep the clipboard from pages that are served in the clear.
    showDetails(`Copy ${what} from here`, [['', text]]);
  }
}

for (const name of Object.keys(languages)) byId(`tab-${name}`).addEventListener('click', () => chooseLanguage(name));
byId('tabs').addEventListener('keydown', (event) => {
  if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
  const names = Object.keys(languages);
  chooseLanguage(names[(names.indexOf(language) + (event.key === 'ArrowRight' ? 1 : names.length - 1)) % names.length]);
  byId(`tab-${language}`).focus();
});
input.addEventListener('input', () => inputChanged(language === 'theories' ? auditPause : typingPause));
examples.addEventListener('change', () => {
  input.value = examples.value || input.value;
  inputChanged(0);
});
byId('sign-in').addEventListener('submit', (event) => {
  event.preventDefault();
  useToken(/** @type {HTMLInputElement} */ (byId('token')).value);
  inputChanged(0);
});
byId('share').addEventListener('click', () => copy(location.href, 'the link'));
byId('latex').addEventListener('click', async () => {
  const {output, error} = await ask('prove', {input: provedEquation, format: 'latex'});
  if (output) await copy(output, 'the LaTeX');
  if (error) byId('notice').textContent = error.message;
});
byId('download').addEventListener('click', async () => {
  const certificate = await ask('prove', {input: provedEquation});
  if (!('goal' in certificate)) {
    byId('notice').textContent = 'The certificate could not be fetched.';
    return;
  }
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([JSON.stringify(certificate), '\n'], {type: 'application/json'}));
  link.download = 'proof.json';
  link.click();
  URL.revokeObjectURL(link.href);
});
window.addEventListener('hashchange', openLink);
openLink();
