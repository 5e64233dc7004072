# Copy this to asm-bot.yml. docs/configuration.md describes every key.
# yaml-language-server: $schema=./asm-bot.schema.json

# command: /lab # if the Slack app's command is not /asm

appliances:
  lab:
    url: https://asm.example.com
    username: slackbot
    password: ${ASM_PASSWORD}
    product: asm # or powerflex-3, powerflex-4
    # Appliances sign their own certificates. `asm-bot doctor` prints the fingerprint to pin.
    # tls: { fingerprint: "AB:CD:..." }
    # A read-only iDRAC login lets a card say what broke. See docs/causes.md.
    # idrac: { username: monitor, password: "${IDRAC_PASSWORD}", networks: [192.0.2.0/24] }
# A channel's id is at the bottom of its About tab. Invite the bot to both.
channels:
  deployments: C0123456789
  alerts: C0987654321

# User ids, user-group ids, or everyone. Whoever holds no role can run only help and whoami.
roles:
  viewer: [everyone]
  operator: [U0AAAAAAA, S0BBBBBBB]
  approver: [U0CCCCCCC]
  oncall: [S0DDDDDDD]
  admin: [U0EEEEEEE]

# Deployments with these names cannot be harmed from Slack at all.
protected: ["prod-*"]

# approvals:
#   required: { teardown: 2 }
#   expireAfter: 4h

# Passwords that a command may name, as in --set admin_password=secret:esxi-root
# secrets:
#   esxi-root: ${ESXI_ROOT_PASSWORD}

# Where incidents go besides Slack: see docs/paging.md.
# paging:
#   pagerduty: { routingKey: "${PD_KEY}" }
#   heartbeat: { url: "${HEARTBEAT_URL}" }
