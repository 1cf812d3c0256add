// Light or dark: the system's choice, until the user makes another.
import { recall, remember } from '../shared/storage.js';

const system = matchMedia('(prefers-color-scheme: dark)');
let chosen = recall('localStorage', 'theme');

export function isDark() {
  return chosen ? chosen === 'dark' : system.matches;
}

export function toggleTheme() {
  const dark = !isDark();
  chosen = dark === system.matches ? null : dark ? 'dark' : 'light';
  remember('localStorage', 'theme', chosen);
  apply();
}

function apply() {
  document.documentElement.dataset.theme = isDark() ? 'dark' : 'light';
  dispatchEvent(new Event('themechange'));
}

system.addEventListener('change', apply);
apply();
