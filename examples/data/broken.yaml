server:
  timeout: 30
mailer:
  transport: smpt
  port: 465
  password: 4711
