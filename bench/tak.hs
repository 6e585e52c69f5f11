turn :: Int -> Int -> Int -> Int
turn a b c
  | a <= b = c
  | otherwise = turn (turn (a - 1) b c) (turn (b - 1) c a) (turn (c - 1) a b)

main :: IO ()
main = print (turn 28 19 10)
