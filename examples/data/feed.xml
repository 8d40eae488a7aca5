<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom">
  <channel>
    <title>Harbour&nbsp;notes</title>
    <atom:link href="https://example.com/feed.xml" rel="self"/>
    <link>https://example.com/</link>
    <item>
      <title>The ferry is back</title>
      <pubDate>Tue, 06 May 2031 07:08:09 GMT</pubDate>
      <category>boats</category>
      <category>timetable</category>
    </item>
    <item>
      <title><![CDATA[Fish & chips on the pier]]></title>
      <pubDate>Mon, 05 May 2031 18:30:00 +0200</pubDate>
      <category>food</category>
    </item>
  </channel>
</rss>
