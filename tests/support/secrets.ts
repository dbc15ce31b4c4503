import { Masker } from '../../reporter/secrets/masker';
import { Secrets } from '../../reporter/secrets/secrets';

/** A masker with the option `mask`, that knows the secrets among the variables `env`. */
export function maskerOf({ mask, env = {}, root = '.', filename, showsCode = true } = {}) {
  const secrets = new Secrets(mask);
  secrets.addEnvironment(env);
  return new Masker({ secrets, root, showsCode }, filename);
}
