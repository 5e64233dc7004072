import { expect, it, vi } from "vitest";
import { exchange } from "../../src/asm/transport/exchange.ts";

it("a write that was reported as not sent never leaves, though its connection opens later", async () => {
  const deadline = new AbortController();
  const dispatch = vi.fn();
  const request = { method: "PUT", path: "/", headers: {}, maxBytes: 1, deadline: deadline.signal };
  const reply = exchange({ dispatch }, request);
  deadline.abort();
  await expect(reply).rejects.toMatchObject({ delivered: "no" });

  const abort = vi.fn();
  const [[, handler]] = dispatch.mock.calls;
  handler.onRequestStart({ abort });
  expect(abort).toHaveBeenCalled();
});
