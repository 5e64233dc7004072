import { type Doc, flag, text } from "../document.ts";
import { wholeNumber } from "../http/list-query.ts";
import { documentReply, listReply, NO_CONTENT, type Reply } from "../http/reply.ts";
import { bodyOf, type Call, type Route, route } from "../http/route.ts";
import { invalid } from "../refusal.ts";

const TIME_ZONES: Doc[] = [
  ["1", "(UTC) Coordinated Universal Time"],
  ["5", "(UTC-08:00) Pacific Time (US & Canada)"],
  ["8", "(UTC-07:00) Mountain Time (US & Canada)"],
  ["11", "(UTC-06:00) Central Time (US & Canada)"],
  ["15", "(UTC-05:00) Eastern Time (US & Canada)"],
  ["30", "(UTC+00:00) Dublin, Lisbon, London"],
  ["33", "(UTC+01:00) Amsterdam, Berlin, Zürich"],
  ["52", "(UTC+05:30) Chennai, Kolkata, Mumbai"],
  ["66", "(UTC+09:00) Osaka, Tokyo"],
].map(([timeZoneId = "", timeZone = ""]) => ({ timeZoneId, timeZone }));

export const settingsRoutes: Route[] = [
  route("GET /Timezone", ({ state }) => documentReply("timeZone", zoneById(state.timeZoneId))),
  route("GET /Timezone/all", ({ query }) => ({
    ...listReply("timeZone", TIME_ZONES, "availableTimeZones"),
    offset: wholeNumber(query, "offset", 0),
    limit: wholeNumber(query, "limit", TIME_ZONES.length),
  })),
  route("PUT /Timezone", (call) => {
    const zone = zoneById(text(bodyOf(call), "timeZoneId"));
    call.state.timeZoneId = text(zone, "timeZoneId");
    return documentReply("timeZone", zone);
  }),
  route("GET /NTP", ({ state }) => documentReply("ntpSettings", state.ntp)),
  route("PUT /NTP", setNtp),
  route("DELETE /NTP", ({ state }) => {
    state.ntp = {};
    return NO_CONTENT;
  }),
  route("GET /Proxy", ({ state }) => documentReply("proxySettings", state.proxy)),
  route("PUT /Proxy", (call) => {
    call.state.proxy = sentProxy(call);
    return documentReply("proxySettings", call.state.proxy);
  }),
  route("POST /Proxy/test", testProxy, { changesNothing: true }),
];

function zoneById(id: string): Doc {
  const zone = TIME_ZONES.find(({ timeZoneId }) => timeZoneId === id);
  if (!zone) throw invalid("BAD_TIME_ZONE", `There is no time zone with the id "${id}".`);
  return zone;
}

function setNtp(call: Call): Reply {
  const { preferredNTPServer, secondaryNTPServer = null } = bodyOf(call);
  if (!preferredNTPServer) throw invalid("BAD_BODY", "preferredNTPServer must be given.");
  call.state.ntp = { preferredNTPServer, secondaryNTPServer };
  return NO_CONTENT;
}

function sentProxy(call: Call): Doc {
  const proxy = bodyOf(call);
  const port = Number(proxy.port);
  if (flag(proxy, "enabled") && !(proxy.proxyServer && port >= 1 && port <= 65_535)) {
    throw invalid("BAD_BODY", "An enabled proxy needs a server and a port.");
  }
  if (flag(proxy, "userCredentialEnabled") && !(proxy.userName && proxy.password)) {
    throw invalid("BAD_BODY", "A proxy with a login needs a user name and a password.");
  }
  return proxy;
}

/** Nothing is contacted: every proxy works, but for one whose name ends in `.invalid`. */
function testProxy(call: Call): Reply {
  const server = text(sentProxy(call), "proxyServer");
  const works = server !== "" && !server.endsWith(".invalid");
  return documentReply("testProxyResponse", {
    testProxyResult: works,
    testProxyDescription: works ? "The proxy answered." : "The proxy could not be reached.",
  });
}
