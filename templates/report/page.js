'use strict';
const $ = (id) => document.getElementById(id);
const links = [...document.querySelectorAll('#views a')];
const markup = new Map(
  [...document.querySelectorAll('noscript')].map((each) => [each.dataset.view, each]));
let current;

// An address is a view's id, and perhaps "/" and a part of that view.
function follow() {
  const address = location.hash.slice(1);
  const link = links.find((each) => each.hash === '#' + address.split('/')[0]) ?? links[0];
  if (link) show(link);
  const target = address.includes('/') && $(address);
  if (target) {
    const summary = target.matches('details') && target.firstElementChild;
    if (summary) target.open = true;
    (summary || target).focus({preventScroll: true});
    target.scrollIntoView({block: 'nearest'});
  }
}

function show(link) {
  if (link === current) return;
  current?.removeAttribute('aria-current');
  current = link;
  link.setAttribute('aria-current', 'page');
  // Only the shown view is a stop for Tab, so that one press leads from the list into the view.
  links.forEach((each) => { each.tabIndex = each === link ? 0 : -1; });
  $('shown').innerHTML = markup.get(link.hash.slice(1)).textContent;
  const list = $('views').getBoundingClientRect();
  const row = link.getBoundingClientRect();
  $('views').scrollTop += Math.min(0, row.top - list.top) + Math.max(0, row.bottom - list.bottom);
  scrollTo(0, 0);
}

function go(link) {
  if (!link) return;
  location.replace(link.hash);
  show(link);
  link.focus({preventScroll: true});
}

function step(by) {
  const found = links.filter((link) => !link.hidden);
  go(found[Math.max(0, found.indexOf(current) + by)]);
}

function search() {
  const words = $('search').value.toLowerCase().split(/\s+/);
  for (const link of links) link.hidden = !words.every((word) => link.dataset.words.includes(word));
  for (const group of document.querySelectorAll('#views section')) {
    const count = group.querySelectorAll('a:not([hidden])').length;
    group.querySelector('.count').textContent = count;
    group.hidden = count === 0;
  }
  $('nothing').hidden = links.some((link) => !link.hidden);
}

addEventListener('keydown', (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const typing = event.target === $('search');
  const inList = $('views').contains(event.target);
  if (typing && (event.key === 'Enter' || event.key === 'ArrowDown')) {
    go(links.find((link) => !link.hidden));
  } else if (event.key === 'Escape') {
    $('search').value = '';
    search();
    current?.focus({preventScroll: true});
  } else if (typing) {
    return;
  } else if (event.key === '/') {
    $('search').focus();
    $('search').select();
  } else if (event.key === 'j' || (inList && event.key === 'ArrowDown')) {
    step(1);
  } else if (event.key === 'k' || (inList && event.key === 'ArrowUp')) {
    step(-1);
  } else {
    return;
  }
  event.preventDefault();
});

$('theme').addEventListener('click', () => {
  const style = document.documentElement.style;
  const dark = style.colorScheme
    ? style.colorScheme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = dark ? 'light' : 'dark';
});
$('search').addEventListener('input', search);
addEventListener('hashchange', follow);
document.querySelectorAll('#theme, .search, .keys').forEach((each) => { each.hidden = false; });
follow();
