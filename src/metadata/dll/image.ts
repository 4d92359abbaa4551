/** Finds the metadata streams in a PE file (ECMA-335 II.24 and II.25). */
import { InputError } from '../../base/problems.js';
import type { Bytes } from './bytes.js';

/** A well-formed DLL that holds machine code alone, and so declares nothing. */
export class NativeLibraryError extends InputError {
  constructor(path: string) {
    super('the file is a native library, not a .NET assembly', path);
  }
}

export interface Streams {
  readonly tables: Bytes;
  readonly strings: Bytes;
  readonly blobs: Bytes;
  readonly guids: Bytes;
  /** Only a portable PDB has this one. */
  readonly pdb?: Bytes;
}

interface Section {
  readonly address: number;
  readonly bytes: Bytes;
}

const DOS_SIGNATURE = 0x5a4d;
const PE_SIGNATURE = 0x4550;
const METADATA_SIGNATURE = 0x424a5342;
const PE32_PLUS = 0x20b;
const DEBUG_DIRECTORY = 6;
const CLI_DIRECTORY = 14;
const DEBUG_ENTRY_SIZE = 28;
const SECTION_HEADER_SIZE = 40;
/** The first four bytes of an ELF file, and of a 64-bit Mach-O file. */
const FOREIGN_SIGNATURES = [0x464c457f, 0xfeedfacf];

export function readStreams(file: Bytes): Streams {
  const { sections, directories } = readHeaders(file);
  const cliHeader = follow(file, directories + CLI_DIRECTORY * 8, sections);
  return streamsOf(follow(cliHeader, 8, sections).copy());
}

/** The data of the first entry of that type in the debug directory. */
export function debugEntry(file: Bytes, type: number): Bytes | undefined {
  const { sections, directories } = readHeaders(file);
  if (file.u32(directories + DEBUG_DIRECTORY * 8) === 0) return undefined;
  const entries = follow(file, directories + DEBUG_DIRECTORY * 8, sections);
  for (let at = 0; at < entries.length; at += DEBUG_ENTRY_SIZE) {
    if (entries.u32(at + 12) === type) return file.window(entries.u32(at + 24), entries.u32(at + 16));
  }
  return undefined;
}

function readHeaders(file: Bytes): { sections: Section[]; directories: number } {
  if (FOREIGN_SIGNATURES.includes(file.u32(0))) throw new NativeLibraryError(file.path);
  if (file.u16(0) !== DOS_SIGNATURE) throw file.damaged('it does not start as a DLL does');
  const header = file.u32(0x3c);
  if (file.u32(header) !== PE_SIGNATURE) throw file.damaged('its PE header is missing');

  const optionalHeader = header + 24;
  const sections = readSections(file, optionalHeader + file.u16(header + 20), file.u16(header + 6));
  const directories = optionalHeader + (file.u16(optionalHeader) === PE32_PLUS ? 112 : 96);
  const cliEntry = directories + CLI_DIRECTORY * 8;
  if (file.u32(directories - 4) <= CLI_DIRECTORY || file.u32(cliEntry) === 0) throw new NativeLibraryError(file.path);
  return { sections, directories };
}

function readSections(file: Bytes, start: number, count: number): Section[] {
  return Array.from({ length: count }, (_, index) => {
    const header = start + index * SECTION_HEADER_SIZE;
    return { address: file.u32(header + 12), bytes: file.window(file.u32(header + 20), file.u32(header + 16)) };
  });
}

/** What the virtual address and the size at `entry` point to. */
function follow(bytes: Bytes, entry: number, sections: readonly Section[]): Bytes {
  const address = bytes.u32(entry);
  const section = sections.find((it) => it.address <= address && address < it.address + it.bytes.length);
  if (!section) throw bytes.damaged('an address in it lies in no section');
  return section.bytes.window(address - section.address, bytes.u32(entry + 4));
}

export function streamsOf(root: Bytes): Streams {
  if (root.u32(0) !== METADATA_SIGNATURE) throw root.damaged('its metadata header is missing');
  const streams = new Map<string, Bytes>();
  let header = 20 + root.u32(12);
  for (let left = root.u16(header - 2); left > 0; left--) {
    const name = root.terminatedText(header + 8);
    streams.set(name, root.window(root.u32(header), root.u32(header + 4)));
    header += 8 + ((name.length + 4) & ~3);
  }
  const tables = streams.get('#~') ?? streams.get('#-');
  const strings = streams.get('#Strings');
  if (!tables || !strings) throw root.damaged('a metadata stream is missing');
  const [blobs, guids] = ['#Blob', '#GUID'].map((name) => streams.get(name) ?? root.window(0, 0));
  return { tables, strings, blobs, guids, pdb: streams.get('#Pdb') };
}
