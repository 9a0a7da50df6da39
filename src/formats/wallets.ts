import { sha256 } from '@noble/hashes/sha2.js';
import { keccak_256 } from '@noble/hashes/sha3.js';
import { bytesToHex, hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { text } from './define.js';

const BASE58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';

/** Base58Check: a version byte (0 for P2PKH, 5 for P2SH), a 20-byte hash and a 4-byte checksum. */
function isBase58Address(address: string): boolean {
  if (!/^[13][1-9A-HJ-NP-Za-km-z]{25,33}$/.test(address)) return false;
  const number = Array.from(address).reduce((sum, digit) => sum * 58n + BigInt(BASE58.indexOf(digit)), 0n);
  const digits = number.toString(16);
  // Each leading "1" stands for a zero byte.
  const hex = '00'.repeat(address.search(/[^1]|$/)) + (digits.length % 2 === 0 ? digits : `0${digits}`);
  const [, payload, checksum = ''] = /^(0[05].{40})(.{8})$/.exec(hex) ?? [];
  return payload !== undefined && bytesToHex(sha256(sha256(hexToBytes(payload)))).startsWith(checksum);
}

const BECH32 = 'qpzry9x8gf2tvdw0s3jn54khce6mua7l';
const GENERATOR = [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3];
/** "bc" as the checksum sees it: the letters' high bits, a zero, and their low bits. */
const MAINNET = [3, 3, 0, 2, 3];
const RESIDUE = { bech32: 1, bech32m: 0x2bc830a3 };
const CHECKSUM_WORDS = 6;

function residueOf(words: number[]): number {
  return words.reduce((residue, word) => {
    const shifted = ((residue & 0x1ffffff) << 5) ^ word;
    return GENERATOR.reduce((sum, term, bit) => ((residue >> (25 + bit)) & 1 ? sum ^ term : sum), shifted);
  }, 1);
}

/** BIP 173 for version 0, and BIP 350, which changed the checksum, for Taproot and later versions. */
function isSegwitAddress(address: string): boolean {
  if (!/^(?:bc1[02-9ac-hj-np-z]{11,71}|BC1[02-9AC-HJ-NP-Z]{11,71})$/.test(address)) return false;
  const words = Array.from(address.slice(3).toLowerCase(), (letter) => BECH32.indexOf(letter));
  const [version = 0, ...program] = words.slice(0, -CHECKSUM_WORDS);
  const [bytes, spareBits] = [Math.floor((program.length * 5) / 8), (program.length * 5) % 8];
  if (version > 16 || spareBits > 4 || (program.at(-1) ?? 0) % 2 ** spareBits !== 0) return false;
  const residue = residueOf([...MAINNET, ...words]);
  return version === 0 ? residue === RESIDUE.bech32 && (bytes === 20 || bytes === 32) : residue === RESIDUE.bech32m;
}

/** EIP-55: in mixed case, the capitals spell out a checksum. An address in one case carries none. */
function isEthereumAddress(address: string): boolean {
  if (!/^0x[\da-fA-F]{40}$/.test(address)) return false;
  const digits = address.slice(2);
  const lower = digits.toLowerCase();
  if (digits === lower || digits === digits.toUpperCase()) return true;
  const hash = bytesToHex(keccak_256(utf8ToBytes(lower)));
  return (
    digits === lower.replace(/[a-f]/g, (letter, at: number) => (hash.charAt(at) >= '8' ? letter.toUpperCase() : letter))
  );
}

export const walletFormats = {
  'btc-addr': text(isBase58Address, 'a valid Bitcoin address that starts with 1 or 3'),
  'btc-addr-bech32': text(isSegwitAddress, 'a valid Bitcoin address that starts with bc1'),
  'eth-addr': text(isEthereumAddress, 'a valid Ethereum address'),
};
