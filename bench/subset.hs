-- The state is passed along, and Nothing stands for failure.
pick :: Int -> Int -> Int -> Maybe Int
pick n wanted taken
  | wanted == 0 = Just taken
  | n > 0 = case pick (n - 1) (wanted - 3 * n) $! taken + 1 of
      Nothing -> pick (n - 1) wanted taken
      found -> found
  | otherwise = Nothing

main :: IO ()
main = putStrLn ("taken = " ++ show (maybe (0 - 1) id (pick 21 400 0)))
