calls :: Int -> Int
calls depth
  | depth <= 1 = 1
  | otherwise = 1 + calls (depth - 1) + calls (depth - 2)

main :: IO ()
main = print (calls 33)
