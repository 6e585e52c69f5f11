data Stream = More Int Stream

numbers :: Int -> Stream
numbers first = More first (numbers (first + 1))

without :: (Int -> Bool) -> Stream -> Stream
without unwanted (More n rest)
  | unwanted n = without unwanted rest
  | otherwise = More n (without unwanted rest)

primes :: Stream -> Stream
primes (More prime rest) = More prime (primes (without (\n -> n `mod` prime == 0) rest))

item :: Int -> Stream -> Int
item index (More n rest) = if index == 1 then n else item (index - 1) rest

main :: IO ()
main = print (item 3000 (primes (numbers 2)))
