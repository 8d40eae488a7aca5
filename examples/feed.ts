// An RSS feed, and the error page that a server may send in its place.
import { readFileSync } from 'node:fs';
import { ExtractorError, the } from 'typed-extractor';
import { fromXml } from 'typed-extractor/xml';

function printFeed(xml: string | Uint8Array): void {
  const rss = fromXml(xml, { root: 'rss', entities: { nbsp: ' ' } });
  const { title, link, item } = rss.get('channel').read({
    title: 'string',
    link: 'string',
    item: [{ title: 'string', pubDate: the.date({ format: 'rfc2822' }), category: ['string'] }],
  });
  console.log(`${title} (${link})`);
  for (const post of item) {
    console.log(`${post.pubDate.toISOString()} ${post.title} [${post.category.join(', ')}]`);
  }
}

printFeed(readFileSync(new URL('data/feed.xml', import.meta.url)));

try {
  printFeed('<html><body>Try again later</body></html>');
} catch (error) {
  if (!(error instanceof ExtractorError)) throw error;
  console.log(error.message);
}
