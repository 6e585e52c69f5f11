size :: Int
size = 10

attacks :: Int -> Int -> [Int] -> Bool
attacks _ _ [] = False
attacks column distance (queen : earlier) =
  queen == column || queen - column == distance || column - queen == distance
    || attacks column (distance + 1) earlier

extend :: Int -> [Int] -> [[Int]] -> [[Int]]
extend column board others
  | column > size = others
  | attacks column 1 board = extend (column + 1) board others
  | otherwise = (column : board) : extend (column + 1) board others

reduce :: (a -> b -> b) -> b -> [a] -> b
reduce _ start [] = start
reduce step start (item : rest) = step item (reduce step start rest)

boards :: Int -> [[Int]]
boards rows = if rows == 0 then [[]] else reduce (extend 1) [] (boards (rows - 1))

main :: IO ()
main = print (reduce (\_ count -> count + 1) (0 :: Int) (boards size))
