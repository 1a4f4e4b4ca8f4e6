// Fills in the list of rules when the help is first opened.
import {ask} from './api.js';
import {byId, definitionsOf} from './page.js';

byId('help').addEventListener('toggle', async () => {
  if (byId('rules').childElementCount > 0) return;
  const {rules = []} = await ask('rules', {}).catch(() => ({rules: []}));
  byId('rules').replaceChildren(...definitionsOf(rules.map(({name, kind, equation}) =>
    [kind === 'axiom' ? `${name} (axiom)` : name, equation.slice(equation.indexOf('|- ') + 3)])));
});
