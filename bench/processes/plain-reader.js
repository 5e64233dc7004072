// The baseline of a sweep: it makes the same requests, and only parses the replies.
import { Pool } from "undici";
import { USER_AGENT } from "../../dist/asm/login/grant.js";
import { signedLogin } from "../../dist/asm/login/signed.js";
import { answer } from "../child.js";

const JSON_TYPE = "application/json";
const headers = { "user-agent": USER_AGENT, accept: JSON_TYPE };
let pool;
let grant;

async function post(path, draft) {
  const request = { headers: { ...headers, "content-type": JSON_TYPE }, body: draft.serialize() };
  const { body } = await pool.request({ ...request, method: "POST", path });
  return { headers: {}, contentType: JSON_TYPE, bytes: await body.bytes() };
}

async function read({ path, query }) {
  const { statusCode, body } = await pool.request({
    method: "GET",
    path: query ? `${path}?${query}` : path,
    headers: { ...headers, ...grant.headers("GET", path) },
  });
  if (statusCode !== 200) throw new Error(`${path} gave ${statusCode}.`);
  const text = await body.text();
  JSON.parse(text);
  return text.length;
}

answer({
  async logIn({ url, username, password }, ca) {
    pool = new Pool(url, { connect: { ca } });
    grant = await signedLogin(post, { username, password, domain: "ASMLOCAL" }, "json", Date.now)();
  },
  /** Lists are read one after another, as the bot's are; then the rest, all at once. */
  async replay(requests) {
    const start = performance.now();
    const sizes = [];
    for (const list of requests.filter(({ query }) => query)) sizes.push(await read(list));
    sizes.push(...(await Promise.all(requests.filter(({ query }) => !query).map(read))));
    return { ms: performance.now() - start, bytes: sizes.reduce((sum, size) => sum + size) };
  },
});
