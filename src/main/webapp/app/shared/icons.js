// Line icons on a grid of 24 by 24.

const RING = 'M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0';
const FRAME = 'M5 4h14a2 2 0 0 1 2 2v12a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2z';

const PATHS = {
  none: '',
  alert: 'M12 4L2.5 20h19zM12 10v4M12 17v.1',
  'arrow-down': 'M12 5v14M6 13l6 6 6-6',
  'arrow-left': 'M19 12H5M11 6l-6 6 6 6',
  'arrow-right': 'M5 12h14M13 6l6 6-6 6',
  'arrow-up': 'M12 19V5M6 11l6-6 6 6',
  bar: 'M4 20V11h4v9M10 20V4h4v16M16 20v-6h4v6M2.5 20h19',
  bookmark: 'M6 4h12v17l-6-4.5L6 21z',
  calendar: 'M4 6h16v14H4zM4 11h16M8 3v5M16 3v5',
  check: 'M5 12.5l4.5 4.5L19 7',
  'chevron-down': 'M7 10l5 5 5-5',
  'chevron-left': 'M14 7l-5 5 5 5',
  'chevron-right': 'M10 7l5 5-5 5',
  clock: `${RING}M12 7v5l3 2`,
  close: 'M6 6l12 12M18 6L6 18',
  code: 'M8 7l-5 5 5 5M16 7l5 5-5 5M13.5 5l-3 14',
  collapse: 'M7 4l5 5 5-5M7 20l5-5 5 5',
  columns: `${FRAME}M9 4v16M15 4v16`,
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  database: 'M4 6c0-4 16-4 16 0s-16 4-16 0v12c0 4 16 4 16 0V6M4 12c0 4 16 4 16 0',
  download: 'M12 4v11M7 10l5 5 5-5M4 20h16',
  edit: 'M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4',
  expand: 'M7 9l5-5 5 5M7 15l5 5 5-5',
  eye: 'M2 12c5-9.5 15-9.5 20 0c-5 9.5-15 9.5-20 0M9 12a3 3 0 1 0 6 0a3 3 0 1 0-6 0',
  file: 'M6 3h8l5 5v13H6zM14 3v5h5',
  filter: 'M3.5 5h17L14 13v5l-4 2v-7z',
  folder: 'M3 19V5h6l2 3h10v11z',
  formula: 'M15 4c-3-.5-4 1-4.5 4l-1.5 8c-.5 3-1.5 4.5-4.5 4M7 10h7M15 14l5 6M20 14l-5 6',
  heat: 'M12 3c4 5 6.5 8 6.5 11.5a6.5 6.5 0 0 1-13 0C5.5 11 8 8 12 3z',
  hierarchy: 'M4 5h9M7 5v14M7 12h2M7 19h2M13 12h7M13 19h7',
  info: `${RING}M12 11v5M12 8v.1`,
  key: 'M3 16a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0M11 12.5L20 4M16.5 7.5l3 3',
  line: 'M3 4v16h18M7 15l4-5 4 3 5-7',
  link: 'M9.5 14.5l5-5M11 6.5l1.5-1.5a4.5 4.5 0 0 1 6.5 6.5L17.5 13M13 17.5L11.5 19A4.5 4.5 0 0 1 5 12.5L6.5 11',
  list: 'M4 6h16M4 12h16M4 18h16',
  lock: 'M5 11h14v9H5zM8 11V8a4 4 0 0 1 8 0v3',
  minus: 'M5 12h14',
  moon: 'M20 14.5A8.5 8.5 0 1 1 9.5 4a7 7 0 0 0 10.5 10.5z',
  more: 'M4.5 12a.8.8 0 1 0 0-.01M11.2 12a.8.8 0 1 0 0-.01M18 12a.8.8 0 1 0 0-.01',
  number: 'M10 4L8 20M16 4l-2 16M5 9h15M4 15h15',
  panel: `${FRAME}M9 4v16`,
  pie: `${RING}M12 3v9l7 5.5`,
  plug: 'M9 3v5M15 3v5M6 8h12v3a6 6 0 0 1-12 0zM12 17v4',
  plus: 'M12 5v14M5 12h14',
  refresh: 'M20 4v5h-5M20 9a8.5 8.5 0 1 0 .3 5',
  rows: `${FRAME}M3 9.3h18M3 14.7h18`,
  search: 'M4 10.5a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0M15.5 15.5L20 20',
  settings: 'M4 7h9M17 7h3M4 17h3M11 17h9M13 7a2 2 0 1 0 4 0a2 2 0 1 0-4 0M7 17a2 2 0 1 0 4 0a2 2 0 1 0-4 0',
  shield: 'M12 3l8 3v6c0 4.5-3.5 7.5-8 9c-4.5-1.5-8-4.5-8-9V6z',
  'sign-out': 'M10 4H5v16h5M10 12h11M17 8l4 4-4 4',
  sum: 'M18 7V5H6l7 7-7 7h12v-2',
  sun: 'M8 12a4 4 0 1 0 8 0a4 4 0 1 0-8 0M12 2.5v2M12 19.5v2M2.5 12h2M19.5 12h2M5 5l1.5 1.5M17.5 17.5L19 19M5 19l1.5-1.5M17.5 6.5L19 5',
  swap: 'M4 8h15M15 4l4 4-4 4M20 16H5M9 12l-4 4 4 4',
  table: `${FRAME}M3 9.5h18M9 4v16`,
  text: 'M5 7V5h14v2M12 5v14M9 19h6',
  trash: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
  upload: 'M12 16V5M7 10l5-5 5 5M4 20h16',
  user: 'M8 8a4 4 0 1 0 8 0a4 4 0 1 0-8 0M4.5 20.5c1-7 14-7 15 0',
};

/** @typedef {keyof typeof PATHS} IconName */

/** @param {IconName} name */
export function icon(name) {
  const namespace = 'http://www.w3.org/2000/svg';
  const picture = document.createElementNS(namespace, 'svg');
  const path = document.createElementNS(namespace, 'path');
  picture.setAttribute('class', 'icon');
  picture.setAttribute('viewBox', '0 0 24 24');
  picture.setAttribute('aria-hidden', 'true');
  path.setAttribute('d', PATHS[name]);
  picture.append(path);
  return picture;
}
