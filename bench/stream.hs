countdown :: Int -> [Int]
countdown n = if n == 0 then [] else n : countdown (n - 1)

convert :: (a -> b) -> [a] -> [b]
convert _ [] = []
convert f (item : rest) = f item : convert f rest

gather :: (b -> a -> b) -> b -> [a] -> b
gather _ total [] = total
gather combine total (item : rest) = total `seq` gather combine (combine total item) rest

main :: IO ()
main = print (gather (\total n -> total + n) 0 (convert (\n -> n * n `mod` 10) (countdown 4000000)))
