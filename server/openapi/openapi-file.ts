import { packageFile } from '../../yang/package-file.ts';

export function openApiFile(): string {
  return packageFile('openapi.yaml');
}
