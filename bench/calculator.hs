data Formula = Number Int | X | Sum Formula Formula | Ratio Formula Formula

build :: Int -> Formula
build depth
  | depth == 0 = X
  | otherwise = Sum (build (depth - 1)) (Ratio (build (depth - 1)) (Sum X (Number (0 - depth))))

-- Nothing stands for the exception.
value :: Int -> Formula -> Maybe Int
value _ (Number n) = Just n
value x X = Just x
value x (Sum a b) = case value x a of
  Nothing -> Nothing
  Just m -> case value x b of
    Nothing -> Nothing
    Just n -> Just $! m + n
value x (Ratio a b) = case value x a of
  Nothing -> Nothing
  Just m -> case value x b of
    Just n | n /= 0 -> Just $! m `quot` n
    _ -> Nothing

total :: Formula -> Int -> Int -> Int
total formula x sofar
  | x == 0 = sofar
  | otherwise = total formula (x - 1) $! sofar + maybe 1 id (value (x - x `quot` 20 * 20) formula)

main :: IO ()
main = print (total (build 8) 6000 0)
