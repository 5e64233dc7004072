import type { Access } from "../../access/access.ts";
import { MENTION } from "../../slack/mrkdwn.ts";
import type { Token } from "../parse/tokenize.ts";

/** In a message, Slack gives a mention no label, and an id in a reason tells its reader nothing. */
export function withNames(
  access: Pick<Access, "nameOf">,
  tokens: readonly Token[],
): Promise<Token[]> {
  return Promise.all(
    tokens.map(async (token) => {
      let { prose } = token;
      for (const [, id = ""] of token.text.matchAll(MENTION)) {
        const name = prose.includes(`@${id}`) && (await access.nameOf(id));
        if (name) prose = prose.replace(`@${id}`, () => `@${name}`);
      }
      return { ...token, prose };
    }),
  );
}
