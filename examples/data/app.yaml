mailer:
  transport: smtp
  host: mail.example.com
  port: 465
  password: not-a-real-password
server:
  port: 3000
