/-!
# SHA-256 (FIPS 180-4)

The hash that names a certificate's problem and its game. No theorem speaks of it.
-/

namespace Nashcert.Bytes

namespace Sha256

/-- The 32 bits after the point in the `degree`-th root of each of the first `count` primes. -/
def rootBits (degree count : Nat) : Array UInt32 :=
  let primes := (List.range' 2 310).filter fun n => (List.range' 2 (n - 2)).all (n % · ≠ 0)
  (primes.take count).toArray.map fun prime =>
    UInt32.ofNat <| (List.range 40).foldr (init := 0) fun bit root =>
      if (root + 2 ^ bit) ^ degree ≤ prime * 2 ^ (32 * degree) then root + 2 ^ bit else root

/-- The constants K of the 64 rounds. -/
def roundConstants : Array UInt32 := rootBits 3 64

/-- A rotation to the right. -/
@[inline] def rotate (word count : UInt32) : UInt32 := word >>> count ||| word <<< (32 - count)

/-- The 64 words W of the block that starts at this byte. -/
def schedule (message : ByteArray) (start : Nat) : Array UInt32 := Id.run do
  let mut words : Array UInt32 := .emptyWithCapacity 64
  for t in [0:16] do
    let byte (k : Nat) := message[start + 4 * t + k]!.toUInt32
    words := words.push (byte 0 <<< 24 ||| byte 1 <<< 16 ||| byte 2 <<< 8 ||| byte 3)
  for t in [16:64] do
    let (x, y) := (words[t - 15]!, words[t - 2]!)
    words := words.push <| words[t - 16]! + (rotate x 7 ^^^ rotate x 18 ^^^ x >>> 3) +
      words[t - 7]! + (rotate y 17 ^^^ rotate y 19 ^^^ y >>> 10)
  return words

/-- The working variables after the rounds from `t` on. -/
def rounds (words : Array UInt32) (t : Nat) (a b c d e f g h : UInt32) : Array UInt32 :=
  if t < 64 then
    let t₁ := h + (rotate e 6 ^^^ rotate e 11 ^^^ rotate e 25) + (e &&& f ^^^ ~~~e &&& g) +
      roundConstants[t]! + words[t]!
    let t₂ := (rotate a 2 ^^^ rotate a 13 ^^^ rotate a 22) + (a &&& b ^^^ a &&& c ^^^ b &&& c)
    rounds words (t + 1) (t₁ + t₂) a b c (d + t₁) e f g
  else #[a, b, c, d, e, f, g, h]

/-- The lowest `count` bytes of a number, the highest first. -/
def bigEndian (count value : Nat) : ByteArray :=
  ⟨.ofFn (n := count) fun k => .ofNat (value >>> (8 * (count - 1 - k)))⟩

end Sha256

open Sha256 in
/-- The 32 bytes of a message's hash. -/
def sha256 (message : ByteArray) : ByteArray :=
  let padded := message.push 0x80 ++ ⟨.replicate ((119 - message.size % 64) % 64) 0⟩ ++
    bigEndian 8 (8 * message.size)
  let hash := (padded.size / 64).fold (init := rootBits 2 8) fun block _ h =>
    h.zipWith (· + ·)
      (rounds (schedule padded (64 * block)) 0 h[0]! h[1]! h[2]! h[3]! h[4]! h[5]! h[6]! h[7]!)
  hash.foldl (fun bytes word => bytes ++ bigEndian 4 word.toNat) .empty

/-- Bytes in lower-case hexadecimal. -/
def hexadecimal (bytes : ByteArray) : String :=
  bytes.foldl (init := "") fun text byte =>
    (text.push (byte.toNat / 16).digitChar).push (byte.toNat % 16).digitChar

/-- The hash of a short label, encoded as a string, and then of some encoded values. -/
def labeledHash (label : String) (encoded : ByteArray) : String :=
  hexadecimal (sha256 (⟨#[.ofNat label.utf8ByteSize]⟩ ++ label.toUTF8 ++ encoded))

end Nashcert.Bytes
