const UINT32_MAX = 0xffffffff;

export function saturate(number: number): number {
  return Math.min(Math.max(number, 0), UINT32_MAX);
}
