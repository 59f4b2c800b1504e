import type { View } from '../../src-main/contract/view.ts';

export const FRONT_PAGE = 'README.md';

/** Where the manual describes each screen. */
export const TOPICS: Record<View['screen'], string> = {
  gallery: 'docs/user-guide.md#set-up-a-case',
  case: 'docs/user-guide.md#set-up-a-case',
  run: 'docs/user-guide.md#watch-a-run',
  compare: 'docs/user-guide.md#compare-ark-with-rk',
  sandbox: 'docs/user-guide.md#the-sandbox',
  methods: 'docs/user-guide.md#try-your-own-method',
  studies: 'docs/studies.md',
  lessons: 'docs/teaching.md',
  notes: 'docs/user-guide.md#keep-notes',
  manual: 'docs/user-guide.md#read-the-manual',
};
