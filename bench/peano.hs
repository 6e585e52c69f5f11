data Natural = Zero | Next Natural

plus, times, power :: Natural -> Natural -> Natural
plus Zero b = b
plus (Next less) b = Next (plus less b)
times Zero _ = Zero
times (Next less) b = plus b (times less b)
power _ Zero = Next Zero
power base (Next less) = times (power base less) base

natural :: Int -> Natural
natural n = if n == 0 then Zero else Next (natural (n - 1))

integer :: Int -> Natural -> Int
integer total Zero = total
integer total (Next less) = total `seq` integer (total + 1) less

main :: IO ()
main = print (integer 0 (power (natural 3) (natural 14)))
