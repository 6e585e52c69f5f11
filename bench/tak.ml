let rec turn (a : int) b c =
  if a <= b then c
  else turn (turn (a - 1) b c) (turn (b - 1) c a) (turn (c - 1) a b)

let () = print_endline (string_of_int (turn 28 19 10))
