import Data.List (foldl')

item :: Int -> (Int, Int)
item n = (n * 37 `mod` 41 + 1, n * 53 `mod` 97)

withItem :: [Int] -> (Int, Int) -> [Int]
withItem row (weight, value) =
  let (light, heavy) = splitAt weight row
      next = light ++ zipWith (\old less -> max old (less + value)) heavy row
  in seq (sum next) next

main :: IO ()
main = print (last (foldl' withItem (replicate 3001 0) (map item [1 .. 600])))
