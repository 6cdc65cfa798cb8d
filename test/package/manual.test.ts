import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { inkpass, root } from '../support/cli.ts';

const topics = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...topics.map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(root, page), 'utf8');
const prose = (page) => read(page).replace(/^```[\s\S]*?^```/gm, '');

/** As GitHub makes them. */
const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test('every link leads to a file, and to a heading in it', () => {
  const broken = pages.flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return existsSync(join(root, target)) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  expect(topics.filter((name) => !read('README.md').includes(`](docs/${name}) |`))).toEqual([]);
});

test.each(['render', 'view', 'info', 'bench', 'compare', 'doctor'])(
  'every flag of %s is in the manual',
  async (command) => {
    const flags = (await inkpass([command, '--help'])).stdout.match(/(?<=^ +(-\w, )?)--[\w-]+/gm);
    const known = new Set(pages.flatMap((page) => read(page).match(/--[\w-]+/g)));
    expect(flags.filter((flag) => !known.has(flag))).toEqual(['--help']);
  },
);
