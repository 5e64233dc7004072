# Create the app at https://api.slack.com/apps with "From a manifest", and paste this in.
display_information:
  name: asm-bot
  description: Deploy, follow and tear down ASM and PowerFlex Manager deployments
features:
  app_home:
    home_tab_enabled: true
    # For commands as direct messages, answers that could not be given in place, and warnings.
    messages_tab_enabled: true
    messages_tab_read_only_enabled: false
  bot_user:
    display_name: asm-bot
    always_online: true
  slash_commands:
    - command: /asm
      description: Deployments, devices and alerts
      usage_hint: help | status | deploy TEMPLATE | health
      should_escape: true
oauth_config:
  scopes:
    bot:
      - commands
      - chat:write
      # Each of these can be left out, at the cost of its feature alone.
      - users:read # deactivated accounts, the role `everyone`, names and time zones
      - usergroups:read # roles by user group
      - files:write # exports
      - files:read # template import
      - channels:history # reading its own posts back after a lost reply or a restart, in public channels
      - groups:history # the same in private channels
      - im:write # the same in direct messages, together with im:history
      - im:history # also commands as direct messages
      - app_mentions:read # commands in a card's thread, by mentioning the bot
      - channels:read # a direct message to whoever must act and is not in a public channel
      - groups:read # the same for a private channel
settings:
  socket_mode_enabled: true
  interactivity:
    is_enabled: true
  event_subscriptions:
    bot_events:
      - app_home_opened
      # Leave either out together with its scope.
      - app_mention # app_mentions:read
      - message.im # im:history
  org_deploy_enabled: false
  token_rotation_enabled: false
