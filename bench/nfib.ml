let rec calls depth =
  if depth <= 1 then 1 else 1 + calls (depth - 1) + calls (depth - 2)

let () = print_endline (string_of_int (calls 33))
