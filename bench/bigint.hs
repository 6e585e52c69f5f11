series :: Integer -> Integer -> Integer -> Integer -> (Integer, Integer)
series k final numerator denominator
  | k > final = (numerator, denominator)
  | otherwise = numerator `seq` denominator `seq`
      series (k + 1) final (numerator * k + 1) (denominator * k)

digits :: Int -> Integer -> Integer -> Integer -> Integer
digits left total numerator denominator
  | left == 0 = total
  | otherwise = total `seq`
      digits (left - 1) (total + numerator `div` denominator)
        (numerator `mod` denominator * 10) denominator

main :: IO ()
main = case series 1 9000 1 1 of
  (numerator, denominator) -> print (digits 30000 0 numerator denominator)
