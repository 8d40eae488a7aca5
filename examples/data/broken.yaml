mailer:
  transport: smpt
  hots: mail.example.com
  port: 465x
  password: 4711
