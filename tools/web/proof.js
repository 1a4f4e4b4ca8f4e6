// Steps through a calculation, with the rewritten subterm marked before and after each step.
import {byId, element} from './page.js';

/** @typedef {import('./api.js').Rule} Rule */

// Steps this far from the current one are listed.
const reach = 20;

/** @type {import('./api.js').Calculation} */
let calculation = {abridged: false, length: 0, steps: []};
/** @type {Map<string, Rule>} */
let rules = new Map();
let current = 0;

/** @param {string} [relation] */
function signOf(relation) {
  return relation === '<=' ? '≤' : relation === '>=' ? '≥' : '=';
}

/**
 * Where each argument of a term starts and ends, and the whole.
 * @param {string} term
 * @returns {[number, number][]}
 */
function spansOf(term) {
  /** @type {[number, number][]} */
  const spans = [[0, term.length]];
  const starts = [0];
  for (const {0: token, index = 0} of term.matchAll(/"(?:[^"\\]|\\.)*"|, |\. |[()]/g)) {
    if (token === ', ' || token === ')') spans.push([starts[starts.length - 1], index]);
    if (token !== '(' && token[0] !== '"') starts.pop();
    if (token !== ')' && token[0] !== '"') starts.push(index + token.length);
  }
  return spans;
}

/**
 * Cuts two terms around the smallest part that holds all of their difference.
 * @param {string} before
 * @param {string} after
 * @returns {string[][]}
 */
function around(before, after) {
  const theirs = new Set(spansOf(after).map(([start, end]) => `${start} ${after.length - end}`));
  const [start, end] = spansOf(before).sort(([a, b], [c, d]) => b - a - (d - c)).find(([from, to]) =>
    theirs.has(`${from} ${before.length - to}`) && after.startsWith(before.slice(0, from)) && after.endsWith(before.slice(to))) || [0, 0];
  return [before, after].map((term) => [term.slice(0, start), term.slice(start, term.length - before.length + end), before.slice(end)]);
}

/**
 * @param {import('./api.js').Derivation} derivation
 * @returns {import('./api.js').Calculation}
 */
export function calculationOf({terms, rules: links}) {
  const steps = links.map(({rule, reverse = false, relation}, k) => {
    const [before, after] = around(terms[k], terms[k + 1]);
    return {rule, reverse, times: 1, relation, before, after};
  });
  return {abridged: false, length: steps.length, steps};
}

/**
 * A citation, such as "wait-zero ←". A lemma's is a button that opens it.
 * @param {string} text
 * @returns {HTMLElement}
 */
function citation(text) {
  const rule = rules.get(text.split(' ')[0]);
  if (!rule || rule.kind !== 'lemma') return element('span', 'rule', text);
  const button = element('button', 'rule', text);
  button.title = 'Open this lemma';
  button.addEventListener('click', () => openLemma(rule));
  return button;
}

/** @param {Rule} lemma */
function openLemma({name, equation, proof}) {
  const {terms, by} = proof || {terms: [], by: []};
  const relations = proof && proof.relations || [];
  byId('lemma-title').textContent = `Lemma ${name}`;
  byId('lemma-equation').textContent = equation;
  byId('lemma-lines').replaceChildren(...terms.map((term, k) => element('li', '',
      element('span', '', k > 0 ? signOf(relations[k - 1]) : ''), element('code', '', term), element('span', '', ...(by[k - 1] || '').split(', ').map(citation)))));
  byId('lemma').hidden = false;
  byId('close-lemma').focus();
}

/**
 * @param {string[]} parts
 * @param {number} number of the step that this line belongs to
 * @param {boolean} isResult whether it is the term after that step
 * @param {string} markClass empty for no mark
 * @returns {HTMLElement}
 */
function line([head, middle, tail], number, isResult, markClass) {
  const step = calculation.steps[number];
  const repeats = step.times > 1 ? ` ×${step.times}` : '';
  const item = element('li', markClass && 'current',
      element('span', '', isResult ? signOf(step.relation) : ''),
      element('code', '', head, markClass ? element('mark', markClass, middle) : middle, tail),
      element('span', '', isResult ? citation(`${step.rule}${step.reverse ? ' ←' : ''}${repeats}`) : ''));
  item.addEventListener('click', () => goTo(number));
  return item;
}

/** @param {string} name */
function equationOf(name) {
  const {equation} = rules.get(name) || {equation: ''};
  return equation.slice(equation.indexOf('|- ') + 3);
}

/** @param {number} wanted */
function goTo(wanted) {
  const {steps, abridged} = calculation;
  current = Math.max(0, Math.min(steps.length - 1, wanted));
  const first = Math.max(0, current - reach);
  /** @type {HTMLElement[]} */
  const lines = [];
  steps.slice(first, current + reach).forEach((step, offset) => {
    const number = first + offset;
    if (abridged || offset === 0) lines.push(line(step.before, number, false, number === current ? 'redex' : ''));
    // In a whole calculation, one step's result is the next step's start.
    const startsCurrent = !abridged && number + 1 === current;
    lines.push(startsCurrent ? line(steps[current].before, number, true, 'redex') :
                               line(step.after, number, true, number === current ? 'result' : ''));
  });
  const list = byId('lines');
  list.replaceChildren(...lines);
  const marked = lines.find((item) => item.className === 'current');
  if (marked) list.scrollTop = marked.offsetTop - list.clientHeight / 3;

  const step = steps[current];
  byId('position').textContent = step ? `${current + 1} of ${steps.length}` : 'no steps';
  byId('axiom').textContent = step ? `${step.rule}${step.reverse ? ', right to left' : ''}: ${equationOf(step.rule)}` :
                                     'The sides are the same, up to definitions, bound names and the order of ids.';
  byId('previous').setAttribute('aria-disabled', String(current === 0));
  byId('next').setAttribute('aria-disabled', String(current + 1 >= steps.length));
}

/**
 * @param {import('./api.js').Calculation} shown
 * @param {Rule[]} citable
 */
export function showProof(shown, citable) {
  calculation = shown;
  rules = new Map(citable.map((rule) => [rule.name, rule]));
  byId('lemma').hidden = true;
  byId('checked').textContent = `${shown.length} ${shown.length === 1 ? 'step' : 'steps'}, checked by the kernel`;
  byId('proof').hidden = false;
  goTo(0);
}

byId('close-lemma').addEventListener('click', () => {
  byId('lemma').hidden = true;
  byId('lines').focus();
});
byId('previous').addEventListener('click', () => goTo(current - 1));
byId('next').addEventListener('click', () => goTo(current + 1));
byId('proof').addEventListener('keydown', (event) => {
  /** @type {Record<string, number>} */
  const targets = {ArrowLeft: current - 1, ArrowUp: current - 1, ArrowRight: current + 1, ArrowDown: current + 1, Home: 0, End: Infinity};
  if (!(event.key in targets) || event.altKey) return;
  event.preventDefault();
  goTo(targets[event.key]);
});
