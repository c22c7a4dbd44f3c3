# Written by hand: comments, no line marks, any spacing, any order and any numbering.
tac 1

function main() -> i32   // `countdown` is declared below
  i32 t4000000000, t7
  t7=0x10
L4000000000: t7 = t7 -1
  if t7>0 goto L4000000000
  param t7
  t4000000000 = call countdown, 1
  return t4000000000
end

static function countdown(
    i32 n) -> i32
  switch n {
    0: L2,
    default: L5
  }
L5: goto L2
L2: return n
  i64 late
end

block(16, 4) table = {
  i32 1, 2,
  f32 3,
}
end tac
