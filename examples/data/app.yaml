server:
  port: 3000
  timeout: 30s
mailer:
  transport: smtp
  host: mail.example.com
  port: 465
  password: not-a-real-password
  retires: 5 # misspelt, for the report to find
