// The named sets of characters in XSD patterns (XML Schema part 2, appendix F.1.1), each as the inside of a
// JavaScript character class.

const LAST_CODE_POINT = 0x10ffff;

// Ascending hexadecimal ranges. The names are those of XML 1.0, fifth edition, section 2.3.
const SPACE = '9-A D-D 20-20';
const WIDE_NAME_START = '2070-218F 2C00-2FEF 3001-D7FF F900-FDCF FDF0-FFFD 10000-EFFFF';
const NAME_START = `3A-3A 41-5A 5F-5F 61-7A C0-D6 D8-F6 F8-2FF 370-37D 37F-1FFF 200C-200D ${WIDE_NAME_START}`;
const NAME = `2D-2E 30-3A 41-5A 5F-5F 61-7A B7-B7 C0-D6 D8-F6 F8-37D 37F-1FFF 200C-200D 203F-2040 ${WIDE_NAME_START}`;

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

const BLOCKS = `
  BasicLatin 0-7F, Latin-1Supplement 80-FF, LatinExtended-A 100-17F, LatinExtended-B 180-24F,
  IPAExtensions 250-2AF, SpacingModifierLetters 2B0-2FF, CombiningDiacriticalMarks 300-36F, Greek 370-3FF,
  Cyrillic 400-4FF, Armenian 530-58F, Hebrew 590-5FF, Arabic 600-6FF, Syriac 700-74F, Thaana 780-7BF,
  Devanagari 900-97F, Bengali 980-9FF, Gurmukhi A00-A7F, Gujarati A80-AFF, Oriya B00-B7F, Tamil B80-BFF,
  Telugu C00-C7F, Kannada C80-CFF, Malayalam D00-D7F, Sinhala D80-DFF, Thai E00-E7F, Lao E80-EFF,
  Tibetan F00-FFF, Myanmar 1000-109F, Georgian 10A0-10FF, HangulJamo 1100-11FF, Ethiopic 1200-137F,
  Cherokee 13A0-13FF, UnifiedCanadianAboriginalSyllabics 1400-167F, Ogham 1680-169F, Runic 16A0-16FF,
  Khmer 1780-17FF, Mongolian 1800-18AF, LatinExtendedAdditional 1E00-1EFF, GreekExtended 1F00-1FFF,
  GeneralPunctuation 2000-206F, SuperscriptsandSubscripts 2070-209F, CurrencySymbols 20A0-20CF,
  CombiningMarksforSymbols 20D0-20FF, LetterlikeSymbols 2100-214F, NumberForms 2150-218F, Arrows 2190-21FF,
  MathematicalOperators 2200-22FF, MiscellaneousTechnical 2300-23FF, ControlPictures 2400-243F,
  OpticalCharacterRecognition 2440-245F, EnclosedAlphanumerics 2460-24FF, BoxDrawing 2500-257F,
  BlockElements 2580-259F, GeometricShapes 25A0-25FF, MiscellaneousSymbols 2600-26FF, Dingbats 2700-27BF,
  BraillePatterns 2800-28FF, CJKRadicalsSupplement 2E80-2EFF, KangxiRadicals 2F00-2FDF,
  IdeographicDescriptionCharacters 2FF0-2FFF, CJKSymbolsandPunctuation 3000-303F, Hiragana 3040-309F,
  Katakana 30A0-30FF, Bopomofo 3100-312F, HangulCompatibilityJamo 3130-318F, Kanbun 3190-319F,
  BopomofoExtended 31A0-31BF, EnclosedCJKLettersandMonths 3200-32FF, CJKCompatibility 3300-33FF,
  CJKUnifiedIdeographsExtensionA 3400-4DB5, CJKUnifiedIdeographs 4E00-9FFF, YiSyllables A000-A48F,
  YiRadicals A490-A4CF, HangulSyllables AC00-D7A3, PrivateUse E000-F8FF F0000-FFFFD 100000-10FFFD,
  CJKCompatibilityIdeographs F900-FAFF, AlphabeticPresentationForms FB00-FB4F,
  ArabicPresentationForms-A FB50-FDFF, CombiningHalfMarks FE20-FE2F, CJKCompatibilityForms FE30-FE4F,
  SmallFormVariants FE50-FE6F, ArabicPresentationForms-B FE70-FEFE, HalfwidthandFullwidthForms FF00-FFEF,
  Specials FEFF-FEFF FFF0-FFFD, OldItalic 10300-1032F, Gothic 10330-1034F, Deseret 10400-1044F,
  ByzantineMusicalSymbols 1D000-1D0FF, MusicalSymbols 1D100-1D1FF,
  MathematicalAlphanumericSymbols 1D400-1D7FF, CJKUnifiedIdeographsExtensionB 20000-2A6D6,
  CJKCompatibilityIdeographsSupplement 2F800-2FA1F, Tags E0000-E007F`;

export function escapeCodePoint(code: number): string {
  return `\\u{${code.toString(16)}}`;
}

/** What `\d` and its like stand for. */
export function escapeSet(letter: string): string | undefined {
  switch (letter) {
    case 'd':
    case 'D':
      return propertySet('Nd', letter === 'D');
    case 'w':
      return '\\p{L}\\p{M}\\p{N}\\p{S}';
    case 'W':
      return '\\p{P}\\p{Z}\\p{C}';
    case 's':
    case 'S':
      return rangeSet(SPACE, letter === 'S');
    case 'i':
    case 'I':
      return rangeSet(NAME_START, letter === 'I');
    case 'c':
    case 'C':
      return rangeSet(NAME, letter === 'C');
    default:
      return undefined;
  }
}

/** What `\p{name}` stands for, or when negated `\P{name}`. */
export function propertySet(name: string, negated: boolean): string | undefined {
  if (CATEGORY.test(name)) return `\\${negated ? 'P' : 'p'}{${name}}`;
  const block = BLOCKS.split(',')
    .map((entry) => entry.trim().split(' '))
    .find(([blockName]) => name === `Is${blockName!}`);
  return block && rangeSet(block.slice(1).join(' '), negated);
}

function rangeSet(ranges: string, negated: boolean): string {
  // Where membership flips, so that the complement only adds a flip at each end.
  const edges = ranges.split(/[ -]/).map((hex, index) => parseInt(hex, 16) + (index % 2));
  if (negated) edges.unshift(0);
  if (negated) edges.push(LAST_CODE_POINT + 1);
  let set = '';
  for (let index = 0; index < edges.length; index += 2) {
    const [first, last] = [edges[index]!, edges[index + 1]! - 1];
    if (first <= last) set += `${escapeCodePoint(first)}-${escapeCodePoint(last)}`;
  }
  return set;
}
