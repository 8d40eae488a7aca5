// A class that knows how to read itself. Its static method is a spec like any other.
import { between, email, Extractor } from 'typed-extractor';

class Mailer {
  constructor(
    readonly host: string,
    readonly port: number,
    readonly sender: string,
  ) {}

  static readonly fromExtractor = (e: Extractor): Mailer => {
    return new Mailer(
      e.get('host').string(),
      e.get('port').or(587).int(between(1, 65535)),
      e.get('sender').string(email()),
    );
  };
}

const config = { mailers: [{ host: 'mail.example.com', sender: 'shop@example.com' }] };
console.log(Extractor.for(config).read({ mailers: [Mailer.fromExtractor] }).mailers[0]);

const result = Extractor.for(config)
  .set('mailers.0.port', '465x')
  .safeRead({ mailers: [Mailer.fromExtractor] });
if (!result.ok) console.log(result.error.message);
