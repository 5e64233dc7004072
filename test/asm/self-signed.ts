import { X509Certificate } from "node:crypto";
import { generate } from "selfsigned";

export async function selfSigned(altName = { type: 7, ip: "127.0.0.1" }) {
  const { cert, private: key } = await generate([{ name: "commonName", value: "appliance" }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions: [{ name: "subjectAltName", altNames: [altName] }],
  });
  return { cert, key, fingerprint: new X509Certificate(cert).fingerprint256 };
}
