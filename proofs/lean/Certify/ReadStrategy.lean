import Std.Data.HashMap
import BinStretching.Upper.Checker
import Certify.Input

/-! # Reading a strategy, in the format and with the limits of `docs/upper-bounds.md` -/

namespace Certify.StrategyFile
open BinStretching

def maxBins : Nat := 12
def maxNumber : Nat := 10000

/-- Reads LF, CR LF or CR. -/
def skipLineEnd : Reader Bool := do
  if !(← skip '\r') then return ← skip '\n'
  if !(← skip '\n') then (← read).line.modify (· + 1)
  return true

/-- The next line that has content, without its comment and its margins. The reader stays on that line. -/
partial def nextLine : Reader (Option String) := do
  let line ← takeWhile (· != '\r') mebibyte
  if mebibyte ≤ line.length then fail "it is longer than the limit of 1 MiB"
  let content := trim (decode (line.takeWhile (· != '#')).copy)
  if !content.isEmpty then return content
  if ← skipLineEnd then nextLine else return none

def nextWords : Reader (List String) := return words ((← nextLine).getD "")

/-- Whether a text is meant as a strategy, going by its first word. No DOT file starts so. -/
def recognize : Reader Bool := lookAhead do
  try return (← nextWords).head? == "binstretch" catch _ => return false

def number (least most : Nat) (word : String) : Reader Nat := do
  let some value := ((integer? most word).bind Int.toNat?).filter (least ≤ ·)
    | fail s!"{quote word} is not a whole number from {least} to the limit of {most}"
  return value

def header : Reader Game := do
  let ["binstretch", "strategy", version] ← nextWords | fail "a strategy begins with the line \"binstretch strategy 1\""
  if version != "1" then fail s!"it has format version {quote version}, and this release reads version 1"
  let ["bins", bins, "size", size, "capacity", capacity] ← nextWords
    | fail "the game is missing or damaged; it reads like \"bins 3 size 10 capacity 14\""
  return ⟨← number 1 maxBins bins, ← number 1 maxNumber size, ← number 1 maxNumber capacity⟩

/-- Levels or a room. -/
def vector (bins : Nat) (text : String) : Reader (List Nat) := do
  let numbers ← (words text).mapM (number 0 maxNumber)
  if numbers.length != bins then
    fail s!"{quote (trim text)} does not have one number for each of the {bins} bins; the file may be cut short"
  if (numbers.zip numbers.tail).any fun (first, second) => first < second then
    fail s!"the numbers {quote (trim text)} are not in decreasing order"
  return numbers

/-- Some numbers, in the memory of earlier ones as far as they end alike. Neighbours in a file mostly do. -/
def shareEnd : (earlier numbers : List Nat) → List Nat
  | earlier@(_ :: earlierRest), numbers@(first :: rest) =>
    if earlier == numbers then earlier else first :: shareEnd earlierRest rest
  | _, numbers => numbers

/-- A strategy, and the line of each entry. -/
def read : Reader (Strategy × Array Nat) := do
  let game ← header
  let mut (entries, lines) := (#[], #[])
  -- Few rooms are barred again and again, so entries share them.
  let mut known : Std.HashMap String (List Nat) := {}
  while let some line ← nextLine do
    let [levels, rooms] := splitAt ':' line
      | fail "an entry has one colon, after its levels; the file may be cut short or damaged"
    let levels := shareEnd ((entries.back?.map Entry.levels).getD []) (← vector game.bins levels)
    let mut barred := []
    for text in if rooms.isEmpty then [] else splitAt ',' rooms do
      let room ← known[text]?.getDM (vector game.bins text)
      known := known.insertIfNew text room
      barred := room :: barred
    entries := entries.push { levels, barred := barred.reverse }
    lines := lines.push (← currentLine)
  return ({ game with entries }, lines)

end Certify.StrategyFile
