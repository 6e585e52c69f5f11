import Data.Char (ord)
import Data.List (foldl', sort)

word :: Int -> String
word n = show (n * 7919 `mod` 1009)

line :: Int -> String
line n = concatMap (\k -> word (n + k) ++ " ") [1 .. 12] ++ "\n"

checksum :: Int -> String -> Int
checksum = foldl' (\h c -> (h * 31 + ord c) `mod` 1000003)

main :: IO ()
main = print (foldl' checksum 0 (concatMap (sort . words) (lines (concatMap line [1 .. 15000]))))
