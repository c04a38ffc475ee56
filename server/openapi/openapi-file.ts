import { packageFile } from '../package-file.ts';

export function openApiFile(): string {
  return packageFile('openapi.yaml');
}
