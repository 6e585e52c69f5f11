merge :: Ord a => [a] -> [a] -> [a]
merge [] right = right
merge left [] = left
merge left@(a : moreLeft) right@(b : moreRight)
  | a <= b = a : merge moreLeft right
  | otherwise = b : merge left moreRight

inPairs :: Ord a => [[a]] -> [[a]]
inPairs (a : b : rest) = merge a b : inPairs rest
inPairs runs = runs

mergeAll :: Ord a => [[a]] -> [a]
mergeAll [] = []
mergeAll [run] = run
mergeAll runs = mergeAll (inPairs runs)

singles :: Int -> Int -> [[Int]]
singles left key
  | left == 0 = []
  | otherwise = [key] : singles (left - 1) ((key * 1103 + 12347) `mod` 1000003)

digest :: Int -> [Int] -> Int
digest total [] = total
digest total (item : rest) = total `seq` digest ((total * 31 + item) `mod` 1000000007) rest

main :: IO ()
main = print (digest 0 (mergeAll (singles 150000 7)))
