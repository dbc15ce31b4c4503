import { inspect } from 'node:util';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TEXT_LIMIT } from '../../helpers/text';
import { splitAtSpans } from '../../model/spans';
import { checkOptions } from '../../reporter/options';
import { readEnvFiles, secretsAmong } from '../../reporter/secrets/environment';
import { maskAttachment } from '../../reporter/secrets/mask-attachment';
import { maskRow, maskSection } from '../../reporter/secrets/mask-nodes';
import { cleanText } from '../../reporter/vitest/clean-text';
import { readDiff } from '../../reporter/vitest/errors/read-diff';
import { codeFiller } from '../../syntax/placeholders';
import { createStep } from '../../syntax/step';
import { Folder } from '../support/folder';
import { awkwardText, check, scenario } from '../support/models';
import { maskerOf } from '../support/secrets';

const TOKEN = 'tk_7Hq2Lm9Xw4Zp8Rt5Vb3Nc6';
const knowing = (secret, options) => maskerOf({ env: { API_TOKEN: secret }, ...options });
const contextOf = (masker) => ({ ranIn: '/home/shop', masker });

describe('An environment variable', () => {
  it.each(
    `GITHUB_TOKEN npm_config__authToken PGPASSWORD DB_PASS MYSQL_PWD AWS_SECRET_ACCESS_KEY apiKey
    client.secret SSH_PASSPHRASE TOKEN_FOR_STAGING API_TOKEN2 DBPASS`.split(/\s+/),
  )('is secret by the name %s', (name) => {
    expect(secretsAmong({ [name]: 'swordfish' })).toEqual(['swordfish']);
  });

  it('is secret by a doubtful name only if its value looks random', () => {
    expect(secretsAmong({ STRIPE_KEY: TOKEN, SEARCH_KEY: 'customer', AUTH: 'disabled' })).toEqual([
      TOKEN,
    ]);
  });

  it.each([
    ['USE_TOKEN', 'true'],
    ['MAX_TOKENS', '1000000'],
    ['TOKENIZER', 'cl100k_base'],
    ['TOKEN_URL', 'https://login.test/token'],
    ['TOKEN_TTL', '86400000'],
    ['PASSWORD_FILE', '/run/secrets/db'],
    ['GOOGLE_APPLICATION_CREDENTIALS', import.meta.filename],
    ['PWD', '/home/shop/v2'],
    ['SSH_AUTH_SOCK', '/tmp/ssh-X1/agent.2'],
    ['GIT_AUTHOR_NAME', 'release-bot-2'],
    ['GIT_CONFIG_KEY_0', 'url.https://a.test/.insteadOf'],
    ['CACHE_KEY', 'node-22-linux'],
    ['BYPASS', 'everything'],
    ['POSTGRES_PASSWORD', 'postgres'],
  ])('is no secret as %s=%s', (name, value) => {
    expect(secretsAmong({ [name]: value })).toEqual([]);
  });

  it('gives up the password of its URL, whatever its name', () => {
    expect(secretsAmong({ DATABASE_URL: 'postgres://shop:swordfish@db/shop' })).toEqual([
      'swordfish',
    ]);
  });

  it('gives up that password as a driver decodes it, and the secret fields of its JSON', () => {
    const GOOGLE = JSON.stringify({ project: 'storefront', key: { private_key: 'marlin' } });
    expect(secretsAmong({ DATABASE_URL: 'mysql://a:sword%40fish@db', GOOGLE })).toEqual([
      'sword%40fish',
      'sword@fish',
      'marlin',
    ]);
  });

  it('is read from each .env file but a sample, in any usual encoding', () => {
    const folder = new Folder({
      '.env': 'A=1\r\nexport B="two words"\r\n',
      '.env.local': Buffer.from('\ufeffC=3\n', 'utf16le'),
      '.env.test': '\ufeffD=4\rE=5',
      '.env.example': 'F=6',
      '.env.d/more': 'G=7',
    });
    expect(Object.assign({}, ...readEnvFiles(folder.dir))).toEqual({
      A: '1',
      B: 'two words',
      C: '3',
      D: '4',
      E: '5',
    });
  });
});

describe('A credential', () => {
  // In each text, the part between two bars is the credential.
  it.each([
    `{ Authorization: 'Bearer |abc|' }`,
    `{ PROXY_AUTHORIZATION: "Token |swordfish|" }`,
    `{"headers":{"x-api-key":"|swordfish|","accept":"*/*"}}`,
    `"{\\"authorization\\":\\"|swordfish|\\"}"`,
    `Map(1) { 'X-Auth-Token' => '|swordfish|' }`,
    `'GET / HTTP/1.1\\r\\nauthorization: Basic |swordfish|\\r\\nHost: a'`,
    'PRIVATE-TOKEN: |swordfish|\nAccept: text/html',
    `curl -H "Authorization: Bearer |swordfish|" https://a.test`,
    `[ 'Host', 'a', 'Authorization', 'Bearer |swordfish|', 'X-Api-Key', '|k1k2k3k4|' ]`,
    `{\n  "name": "x-goog-api-key",\n  "value": "|k1k2k3k4|"\n}`,
    `│ X-Api-Key     │ '|swordfish|' │`,
    'Cookie: theme=dark; sid=|swordfish|; csrf=|a1b2c3==|',
    `'set-cookie': [\n  'sid=|swordfish|; Path=/basket; Domain=shop.test',\n- 'id=|marlin|'\n+ 'id=|salmon|'\n]`,
    'Authorization: Digest realm="shopping", nonce="|n1n2n3|", response="|r1r2r3|"',
    `  "name": "x-api-key",\n-   "value": "|k1k2k3k4|",\n+   "value": "|k5k6k7k8|",`,
    'Authorization: SSWS |00a1b2c3d4|',
    'authorization: failed x-api-key: |k1k2k3k4| was sent',
    'GET /orders?api_key=|swordfish|&page=2',
    `expected 'Bearer |a1b2c3d4e5|' to be undefined`,
    'sent Basic |YWRhOnN3b3JkZmlzaA==| twice',
    'postgres://shop:|pw|@db:5432/shop and redis://:|p@ss|@cache/0',
    `expected 'postgres://shop:|swordf|…' to be 'http://localhost:30…'`,
    'https://|ghp_a1b2c3d4e5f6|@git.test/a and jdbc:mysql://db/a?user=ada&password=|pw|&ssl=1',
    `{ cookies: { theme: 'dark', session: '|s1s2s3s4s5s6|' }, order: 'o1o2o3o4o5o6' }`,
    `"cookies": [\n {\n "name": "sid_a1b2c3d4e5",\n- "value": "|s1s2s3s4s5s6|"\n+ "value": "|t1t2t3t4t5t6|" } ]`,
    'Invalid URL: amqp://shop:|a/b#c|@queue',
    `auth: { username: 'ada', password: '|swordfish|' }, auth: 'ada:|marlin|'`,
    `protocol: 'https:',\n  username: 'ada',\n  password: '|swordfish|',`,
  ])('is hidden in %j', (marked) => {
    const masker = maskerOf();
    const masked = marked.replace(/\|.*?\|/g, '[secret]');
    expect(masker.output(marked.replaceAll('|', ''))).toBe(masked);
    expect(masker.output(masked)).toBe(masked);
  });

  it.each([
    `{ token: 'IDENT', key: 'name', secret: true, password: 'too short' }`,
    `{ cookie: 'chocolate', cookies: [ 'oat', 'ginger' ] }`,
    `{ authorization: undefined, Authorization: 'Bearer undefined', 'x-api-key': '' }`,
    `{ apiKey: 'must be a string' }, { apiKey: [ 'Required' ] }, "apiKey": Any<String>`,
    `allowedHeaders: [ 'authorization', 'content-type', 'x-api-key', 'X-Requested-With' ]`,
    'Authorization: rejects a member who has no card',
    'Authorization: Bearer token is missing',
    'send Authorization: Bearer <token>',
    'Cookie: parses a pair such as foo=bar',
    'Bearer authentication and Basic functionality',
    `'x-idempotency-key': 'order-1234', getSetCookie: 'Function<getSetCookie>'`,
    'http://localhost:5173/@vite/client, http://[::1]:80/@a and ssh://git@a.test:22/b',
    'file://C:/shop/node_modules/@scope/a.js and https://cdn.test/pkg@1.2.3',
    '{"url":"http://a.test:80","mail":"ada@a.test"}',
  ])('is not seen in %j', (text) => {
    expect(maskerOf().output(text)).toBe(text);
  });

  it('that looks like a token is then hidden outside its header too', () => {
    expect(maskerOf().output(`${TOKEN} is refused: { 'x-api-key': '${TOKEN}' }`)).toBe(
      `[secret] is refused: { 'x-api-key': '[secret]' }`,
    );
  });

  it('that could be ordinary text is hidden in its header alone', () => {
    const values = 'ORDER-2026-0001 ada1990@shop.test';
    expect(
      maskerOf().output(`Cookie: order=ORDER-2026-0001; user=ada1990@shop.test\n${values}`),
    ).toBe(`Cookie: order=[secret]; user=[secret]\n${values}`);
  });

  it('is hidden in a table, under or beside the name of its header', () => {
    const rows = [
      ['header', 'value', 'Cookie'],
      ['X-Api-Key', 'swordfish', 'sid=marlin'],
      ['Accept', 'text/html', 'theme=dark'],
    ];
    const step = createStep(
      { type: 'when', keyword: 'When', title: 'a', table: rows },
      codeFiller({}),
    );
    maskSection(scenario({ steps: [step] }), maskerOf());
    expect(step.table).toEqual([rows[0], ['X-Api-Key', '[secret]', 'sid=[secret]'], rows[2]]);
    expect(maskRow({ authorization: 'Token abc', status: '401' }, undefined, maskerOf())).toEqual({
      authorization: 'Token [secret]',
      status: '401',
    });
  });
});

describe('A known secret', () => {
  const secret = awkwardText.map((text) => `Q1z${text}9Qz${text}q7Z`);
  const forms = {
    plain: (text) => text,
    json: JSON.stringify,
    'json in json': (text) => JSON.stringify(JSON.stringify(text)),
    url: encodeURIComponent,
    form: (text) => String(new URLSearchParams({ a: text })),
    inspected: (text) => inspect(text.replaceAll('\n', ''), { breakLength: 9999 }),
  };

  it('is hidden however a string, a URL or a form escapes it', () => {
    check(
      fc.property(
        secret,
        awkwardText,
        fc.constantFrom(...Object.keys(forms)),
        (value, near, form) => {
          const known = form === 'inspected' ? value.replaceAll('\n', '') : value;
          const masked = maskerOf({ mask: [known] }).output(forms[form](near + known + near));
          expect(masked).not.toMatch(/Q1z|9Qz|q7Z/);
        },
      ),
    );
  });

  it('is hidden in base64, wherever it starts', () => {
    for (const lead of ['', 'a', 'a:']) {
      const encoded = btoa(`${lead}${TOKEN}!`);
      expect(knowing(TOKEN).output(encoded)).toMatch(/^[\w+/]{0,4}\[secret\][\w+/=]{0,5}$/);
    }
  });

  it('is hidden line by line, as a diff shows it', () => {
    const lines = ['MIIEvQIBADANBgkq', 'hkiG9w0BAQEFAASC'];
    expect(knowing(lines.join('\n')).output(`+ ${lines[0]}\n+ ${lines[1]}`)).toBe(
      '+ [secret]\n+ [secret]',
    );
  });

  it('is hidden when Vitest cut it, or most of it is there, but its first few characters are not', () => {
    const texts = [`'${TOKEN.slice(0, 9)}…'`, `${TOKEN.slice(0, -1)}!`, `${TOKEN.slice(0, 9)}!`];
    expect(texts.map((text) => knowing(TOKEN).output(text))).toEqual([
      `'[secret]…'`,
      '[secret]!',
      texts[2],
    ]);
  });

  it('that is an address does not hide others on its host', () => {
    const start = 'https://hooks.chat.test/services/team/';
    expect(knowing(`${start}a1b2c3d4e5`).output(`${start}news ${start}a1b2c3d4e5`)).toBe(
      `${start}news [secret]`,
    );
  });

  it('is hidden again in printed text only if a test made it secret, as the rest may be source', () => {
    const masker = knowing('swordfish');
    masker.scope.secrets.hear('::add-mask::marlin');
    expect(masker.again('swordfish marlin ftp://a:b@c')).toBe('swordfish [secret] ftp://a:b@c');
  });

  it('is found among others that start alike, just where a plain search finds it', () => {
    const word = (minLength, maxLength) =>
      fc.string({ unit: fc.constantFrom('a', 'b'), minLength, maxLength });
    check(
      fc.property(fc.array(word(1, 5), { maxLength: 12 }), word(0, 30), (mask, text) => {
        const isCovered = Array(text.length).fill(false);
        for (const { start, end } of maskerOf({ mask }).scope.secrets.find(text))
          isCovered.fill(true, start, end);
        const rest = [...text].map((letter, index) => (isCovered[index] ? ' ' : letter)).join('');
        expect(mask.filter((value) => rest.includes(value))).toEqual([]);
        expect(isCovered.includes(true)).toBe(mask.some((value) => text.includes(value)));
      }),
      1000,
    );
  });

  it('is hidden before a cut could halve it, or a colour code split it', () => {
    const context = contextOf(knowing(TOKEN));
    for (let shift = 0; shift < TOKEN.length; shift += 5) {
      const long = 'x'.repeat(shift) + `${TOKEN} `.repeat(TEXT_LIMIT / 5);
      for (const cut of [cleanText(long, context), readDiff(`- ${long}\n+ ${long}!`, context)])
        expect([cut.includes('cut'), /[A-Z_]/.test(cut)]).toEqual([true, false]);
    }
    const painted = `${TOKEN.slice(0, 5)}\u001b[1m${TOKEN.slice(5)}`;
    expect([cleanText(painted, context), readDiff(painted, context)]).toEqual([
      '[secret]',
      '[secret]',
    ]);
  });

  it('is announced by a line of its own, with the escapes of a workflow command', () => {
    const masker = maskerOf();
    masker.scope.secrets.hear(
      '::add-mask::one%25two\r\n::add-mask::undefined\nsay ::add-mask::six\n::add-mask::secret',
    );
    expect(masker.output(masker.output('one%two undefined six secret'))).toBe(
      '[secret] undefined six [secret]',
    );
  });
});

describe('The option mask', () => {
  const text = `${TOKEN} ACME-12 acme-345 ab https://a:b@c`;

  it('adds strings and patterns, and passes over a variable that is not set', () => {
    expect(knowing(TOKEN, { mask: ['ab', /acme-\d+/iy, /z*/, undefined, ''] }).output(text)).toBe(
      '[secret] [secret] [secret] [secret] https://a:[secret]@c',
    );
  });

  it('hides nothing when it is false', () => {
    const masker = knowing(TOKEN, { mask: false });
    masker.scope.secrets.hear('::add-mask::ACME-12');
    expect(masker.output(text)).toBe(text);
  });

  it('is refused with its choices when it holds anything else', () => {
    expect(() => checkOptions({ mask: [42] })).toThrow(
      /"mask" cannot be an array.*strings and reg/,
    );
  });
});

describe('The two sides of a diff', () => {
  it('still differ where only their secrets do, and agree where those do', () => {
    const line = (sign, token) => `${sign} "authorization": "Bearer ${token}",`;
    const diff = [line(' ', 'aaa'), line('-', 'aaa'), line('+', 'bbb')].join('\n');
    expect(readDiff(diff, contextOf(maskerOf()))).toBe(
      [line(' ', '[secret 1]'), line('-', '[secret 1]'), line('+', '[secret 2]')].join('\n'),
    );
  });

  it('still differ when one secret is announced later than the other', () => {
    const masker = knowing(TOKEN);
    const diff = readDiff(`Expected: "${TOKEN}"\nReceived: "swordfish"`, contextOf(masker));
    masker.scope.secrets.hear('::add-mask::swordfish');
    expect(masker.diff(diff)).toBe('Expected: "[secret]"\nReceived: "[secret 2]"');
  });
});

describe('A title', () => {
  const source = `it('refuses swordfish'); use('${TOKEN}'); for (const url of ['ftp://ada:marlin@a']) it('reads ' + url);`;
  const titlesWith = (showsCode) => {
    const { dir } = new Folder({ 'swordfish.test.js': source });
    const filename = 'swordfish.test.js';
    const masker = knowing('swordfish', { mask: [TOKEN], root: dir, filename, showsCode });
    return [
      'swordfish.test.js',
      'refuses swordfish',
      'takes swordfish',
      `takes ${TOKEN}`,
      'reads ftp://ada:marlin@a',
      'reads ftp://ada:tuna@a',
    ].map((title) => masker.title(title));
  };

  it('stays as the source has it, and is masked where it was computed', () => {
    expect(titlesWith(true)).toEqual([
      'swordfish.test.js',
      'refuses swordfish',
      'takes swordfish',
      'takes [secret]',
      'reads ftp://ada:marlin@a',
      'reads ftp://ada:[secret]@a',
    ]);
  });

  it('takes no credential from code that is kept private', () => {
    expect(titlesWith(false).slice(2, 5)).toEqual([
      'takes [secret]',
      'takes [secret]',
      'reads ftp://ada:[secret]@a',
    ]);
  });
});

describe('A step', () => {
  it('keeps its values highlighted around a secret, and has the secret in none of them', () => {
    const title = `"Ada" sends x-api-key: "swordfish" with <n> and "${TOKEN}!" and "123456"`;
    const step = createStep({ type: 'when', keyword: 'When', title }, codeFiller({ n: '3' }));
    maskSection(scenario({ steps: [step] }), knowing(TOKEN, { mask: ['123456'] }));
    const highlighted = splitAtSpans(step.displayTitle, step.valueSpans).filter(
      (part) => part.isValue,
    );
    expect(highlighted.map(({ text }) => text)).toEqual([
      'Ada',
      '[secret]',
      '3',
      '[secret]!',
      '[secret]',
    ]);
    expect(step.values).toEqual(['Ada', '[secret]', '[secret]!', '[secret]']);
    expect(step.title).not.toMatch(/swordfish|tk_|123456/);
  });
});

describe('A test’s meta', () => {
  it.each([
    [{ [TOKEN]: [`is ${TOKEN}`, 7] }, { '[secret]': ['is [secret]', 7] }],
    [{ authorization: 'Bearer swordfish' }, { authorization: 'Bearer [secret]' }],
    [{ sent: [['cookie', 'id=swordfish']] }, { sent: [['cookie', 'id=[secret]']] }],
    [
      { sent: { apiKey: 12345678 }, owner: 'billing' },
      { sent: '[secret]', owner: 'billing' },
    ],
  ])('%j has its secrets hidden, also when it is masked again', (meta, masked) => {
    const node = scenario({ meta });
    for (const masker of [knowing(TOKEN), knowing(TOKEN)]) {
      maskSection(node, masker);
      expect(node.meta).toEqual(masked);
    }
  });
});

describe('An attachment', () => {
  const masked = (attachment, root) => {
    const copy = { title: 'a', mimeType: 'application/octet-stream', ...attachment };
    maskAttachment(copy, knowing(TOKEN, { root }));
    return copy;
  };

  it.each([
    ['UTF-8', Buffer.from(`é ${TOKEN}`), Buffer.from('é [secret]')],
    ['UTF-16', Buffer.from(`\ufeffé ${TOKEN}`, 'utf16le'), Buffer.from('é [secret]')],
    ['Latin-1', Buffer.from(`é ${TOKEN}`, 'latin1'), Buffer.from('é [secret]', 'latin1')],
    ['text with a null byte', Buffer.from(`log\0 ${TOKEN}`), Buffer.from('log\0 [secret]')],
  ])('in %s is masked, and its file is left as it is', (_, bytes, wanted) => {
    const folder = new Folder({ 'a.log': bytes });
    const copy = { title: 'a', mimeType: 'text/plain', base64: wanted.toString('base64') };
    expect(masked({ mimeType: 'text/plain', base64: bytes.toString('base64') })).toEqual(copy);
    expect(masked({ mimeType: 'text/plain', path: 'a.log' }, folder.dir)).toEqual(copy);
    expect(folder.read('a.log')).toBe(bytes.toString());
  });

  it('keeps its path when it holds no secret, and its bytes when it is a picture', () => {
    const picture = Buffer.from(`\x89PNG${TOKEN}`, 'latin1').toString('base64');
    expect(masked({ path: 'a.log' }, new Folder({ 'a.log': 'calm' }).dir).path).toBe('a.log');
    expect(masked({ base64: picture }).base64).toBe(picture);
  });

  it('is left out, with a note, when its masked copy is too large for the model', () => {
    const { dir } = new Folder({ 'a.log': TOKEN + '\n'.repeat(10_000_000) });
    expect(masked({ path: 'a.log' }, dir)).toEqual({
      title: 'a',
      mimeType: 'application/octet-stream',
      note: 'left out: it holds a secret, and is larger than 10 MB',
    });
  });
});
