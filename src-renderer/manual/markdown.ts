// Markdown's tokens as Vue's nodes. All text stays text, HTML included.

import type { MarkedToken, Token, Tokens } from 'marked';
import { h, type VNodeArrayChildren, type VNodeChild } from 'vue';
import { addressOf, isOutside, PICTURES } from './pages.ts';
import { splitAt } from './search.ts';

export interface Reading {
  /** The page that the tokens are on. */
  path: string;
  words: string[];
  follow: (address: string) => void;
}

export const highlighted = (text: string, words: string[]): VNodeArrayChildren =>
  splitAt(text, words).map((part, index) => (index % 2 ? h('mark', part) : part));

function renderLink({ href, text, tokens }: Tokens.Link, reading: Reading): VNodeChild {
  const label = renderTokens(tokens, reading);
  // The window reaches no network, so an outside address is there to be copied.
  if (isOutside(href)) {
    const address = h('span', { class: 'address' }, href);
    return text === href ? address : [label, ' (', address, ')'];
  }
  const address = addressOf(href, reading.path);
  const onClick = (event: Event) => {
    event.preventDefault();
    reading.follow(address);
  };
  return h('a', { href: `#${address}`, draggable: false, onClick }, label);
}

function renderTable({ header, rows }: Tokens.Table, reading: Reading): VNodeChild {
  const row = (cells: Tokens.TableCell[]) =>
    h(
      'tr',
      cells.map(({ header: isHeader, align, tokens }) =>
        h(isHeader ? 'th' : 'td', { style: { textAlign: align ?? 'left' } }, renderTokens(tokens, reading)),
      ),
    );
  return h('div', { class: 'scrolls' }, h('table', [h('thead', row(header)), h('tbody', rows.map(row))]));
}

const TAGS = {
  paragraph: 'p',
  blockquote: 'blockquote',
  list_item: 'li',
  strong: 'strong',
  em: 'em',
  del: 'del',
};

function renderToken(token: MarkedToken, reading: Reading): VNodeChild {
  switch (token.type) {
    case 'space':
    case 'def':
      return undefined;
    case 'br':
    case 'hr':
      return h(token.type);
    case 'heading':
      // The screen's own title is the first level.
      return h(`h${Math.min(6, token.depth + 1)}`, renderTokens(token.tokens, reading));
    case 'list':
      return h(
        token.ordered ? 'ol' : 'ul',
        { start: token.start || undefined },
        renderTokens(token.items, reading),
      );
    case 'table':
      return renderTable(token, reading);
    case 'link':
      return renderLink(token, reading);
    case 'image':
      return h('img', { src: PICTURES.get(addressOf(token.href, reading.path)), alt: token.text });
    case 'code':
      return h('pre', { class: 'scrolls' }, highlighted(token.text, reading.words));
    case 'codespan':
      return h('code', highlighted(token.text, reading.words));
    case 'text':
      return token.tokens ? renderTokens(token.tokens, reading) : highlighted(token.text, reading.words);
    case 'escape':
      return token.text;
    case 'html':
    case 'checkbox':
      return token.raw;
    default:
      return h(TAGS[token.type], renderTokens(token.tokens, reading));
  }
}

export const renderTokens = (tokens: Token[], reading: Reading): VNodeArrayChildren =>
  (tokens as MarkedToken[]).map((token) => renderToken(token, reading));
