data Table = Empty | Entry Int Int Table Table

count :: Int -> Table -> Table
count key Empty = Entry key 1 Empty Empty
count key (Entry here times lower higher)
  | key == here = Entry here (times + 1) lower higher
  | key < here = Entry here times (count key lower) higher
  | otherwise = Entry here times lower (count key higher)

fill :: Int -> Int -> Table -> Table
fill left key table
  | left == 0 = table
  | otherwise = fill (left - 1) ((key * 1103 + 12347) `mod` 1000003) (count (key `mod` 150001) table)

weight :: Table -> Int
weight Empty = 0
weight (Entry key times lower higher) = key * times + weight lower + weight higher

main :: IO ()
main = print (weight (fill 120000 7 Empty))
