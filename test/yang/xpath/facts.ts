// Expressions that are true of SAMPLE, seen from the container `top`.
const lines = (text) => text.trim().split(/\s*\n\s*/);

export const LIBYANG_AGREES = lines(String.raw`
  1 + 2 * 3 = 7 and (1 + 2) * 3 = 9 and 7 - 2 - 1 = 4 and 8 div 2 div 2 = 2
  5 mod -2 = 1 and -5 mod 2 = -1 and --1 = 1
  true() or false() and false()
  not(3 > 2 > 1)
  low*2 = 16 and low -1 = 7
  true() = 'x' and 1 = '1.0' and '1' != '1.0' and '2' < '10'
  low < high and high >= 32 and 9 > low and '9' > low
  tag = 1 and tag != 1 and not(tag = 4) and tag > 2 and not(tag > 3)
  tag = link/index and tag != tag and not(low != low) and tag < link/index and not(tag > link/cost)
  not(port[3]/speed = 0) and not(port[3]/speed != 0)
  on and on = 'false' and flag and flag = ''
  ratio = 1.5 and ratio = '1.500' and string(ratio) = '1.5' and low = '+8'
  big = '18446744073709551615' and big != '18446744073709551614'
  port[1]/medium = 'n:fiber' and port[1]/medium != 'n:wire'
  port[1]/medium = 'fiber'
  port[1]/medium = 'net:fiber'
  port[name = 'a']/limits/mtu = 1500 and count(port/limits) = 3
  port[2]/name = 'a' and port[last()]/name = 'm' and port[speed][last()]/name = 'a'
  count(port[position() < 3]) = 2 and count(port | port[1] | tag) = 6
  (port/name)[2] = 'a' and string(port/name) = 'z'
  link[from = current()/uplink][index = 2]/cost = 6
  count(port/..) = 1 and count(/n:top/n:port[1]/*) = 4 and count(port[1]/n:*) = 4
  count(//mtu) = 3 and count(port/descendant::mtu) = 3
  port[1]/following-sibling::port[1]/name = 'a'
  low/text() = 8
  sum(tag) = 6 and sum(port/speed) = 110
  local-name() = 'top' and local-name(port) = 'port' and namespace-uri() = 'urn:net'
  concat('a', 1, true()) = 'a1true' and starts-with('abc', 'ab') and contains('abc', 'bc')
  substring-before('1999/04/01', '/') = '1999' and substring-after('1999/04/01', '/') = '04/01'
  substring-before('abc', 'x') = '' and substring-after('abc', 'x') = '' and substring-after('abc', '') = 'abc'
  substring('12345', 2) = '2345' and substring('12345', 1.5, 2.6) = '234' and substring('12345', 0, 3) = '12'
  substring('12345', 0 div 0, 3) = '' and substring('12345', -1 div 0, 1 div 0) = ''
  normalize-space(label) = 'a b' and string-length(label) = 6
  translate('--aaa--', 'abca-', 'ABCD') = 'AAA'
  string(1 div 0) = 'Infinity' and string(0 div 0) = 'NaN' and string(-0) = '0' and string(2.0) = '2'
  not(0 div 0) and not('') and boolean('0') and number(true()) = 1
  not(lang('en')) and not(@low)
  re-match('1.22.333', '\d{1,3}\.\d{1,3}\.\d{1,3}') and not(re-match('abc', 'b'))
  deref(uplink)/../speed = 10
  deref(lane)/../cost = 6 and count(deref(lane)) = 1
  deref(favorite) = 1 and count(deref(favorite)) = 1
  deref(pointer) = 100
  derived-from(port/medium, 'n:wire') and not(derived-from(port/medium, 'fiber'))
  derived-from-or-self(port/medium, 'fiber') and not(derived-from-or-self(port[2]/medium, 'wire'))
  enum-value(level) = 7 and string(enum-value(low)) = 'NaN'
  bit-is-set(marks, 'upper') and not(bit-is-set(marks, 'up')) and not(bit-is-set(label, 'a'))
  port[3]/preceding-sibling::port[1]/name = 'a' and (port[3]/preceding-sibling::port)[1]/name = 'z'
  local-name(port[1]/limits/mtu/ancestor::*[2]) = 'port'
  count(port/ancestor-or-self::node()) = 5
  port[2]/preceding::*[1] = 9000 and port[2]/name/following::name = 'm'
  substring('12345', -42, 1 div 0) = '12345'
`);

/** By XPath 1.0 and RFC 7950. libyang 2.1.30 answers otherwise, or cannot evaluate them. */
export const LIBYANG_DIFFERS = lines(String.raw`
  pointer = "/n:top/n:port[n:name='z']/n:speed"
  name(port) = 'net:port'
  floor(1.5) = 1 and ceiling(1.5) = 2 and round(2.5) = 3
  not(deref(low))
  string(port[1]/medium) = 'n:fiber'
  string(port[3]) = 'm1500'
  not(flag/text()) and count(low/node()) = 1 and low/text()/../../high = 32
  on = true() and port[3]/speed = false() and on >= true()
  string-length('😀é') = 2 and substring('😀é', 2) = 'é'
  floor(-1.5) = -2 and ceiling(-1.5) = -1 and ceiling(2) = 2 and round(-2.5) = -2
  string(1000000 * 1000000 * 1000000 * 1500) = '1500000000000000000000'
  string(-0.00000012) = '-0.00000012'
  number(' 12 ') = 12 and .5 = 0.5
  string(number('1e3')) = 'NaN' and string(number('0x1')) = 'NaN' and string(number('')) = 'NaN'
  not(id('a') | namespace::* | comment() | processing-instruction('x'))
`);
