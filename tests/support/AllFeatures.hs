-- | A student's test program, with each of RegexTestLib's features.
module Main (main) where

import Data.Char (isAlpha, isDigit)
import Data.List (nub)
import RegexTestLib
import Text.ParserCombinators.ReadP
import Prelude hiding (print, seq)

data R = OneOf String | Dot | Seq R R | Alt R R | Both R R | Times Int (Maybe Int) R deriving (Eq, Show)

-- | What can be left of the subject after a match at its start.
rests :: R -> String -> [String]
rests (OneOf cs) s = [drop 1 s | c <- take 1 s, c `elem` cs]
rests Dot s = [drop 1 s | not (null s)]
rests (Seq a b) s = nub (concatMap (rests b) (rests a s))
rests (Alt a b) s = nub (rests a s ++ rests b s)
rests (Both a b) s = filter (`elem` rests b s) (rests a s)
rests (Times low high r) s = nub (concat (take rounds (drop low (iterate (nub . concatMap (rests r)) [s]))))
  where
    rounds = 1 + maybe (length s) (subtract low) high

render :: R -> String
render (OneOf [c]) = [c]
render (OneOf cs) = "[" ++ cs ++ "]"
render Dot = "."
render (Seq a b) = "(" ++ render a ++ render b ++ ")"
render (Alt a b) = "(" ++ render a ++ "|" ++ render b ++ ")"
render (Both a b) = "(" ++ render a ++ "&" ++ render b ++ ")"
render (Times low high r) = "(" ++ render r ++ "){" ++ show low ++ "," ++ maybe "" show high ++ "}"

regex :: ReadP R
regex = chainr1 (chainr1 (chainr1 (term >>= postfix) (pure Seq)) (Both <$ char '&')) (Alt <$ char '|')
  where
    term = choice [OneOf . pure <$> satisfy isAlpha, Dot <$ char '.', within "[]" (OneOf <$> munch1 isAlpha), within "()" regex]
    within ends = between (char (head ends)) (char (last ends))
    postfix r = choice [pure r, Times 0 Nothing r <$ char '*', Times 1 Nothing r <$ char '+', within "{}" (counted r)]
    number = read <$> munch1 isDigit
    counted r = do
      low <- number
      high <- pure (Just low) +++ (char ',' *> option Nothing (Just <$> number))
      if maybe True (>= low) high then pure (Times low high r) else pfail

main :: IO ()
main = do
  putStrLn "Testing"
  let basics = Basics {atom = OneOf . pure, seq = Seq, alt = Alt, star = Times 0 Nothing}
      matching = Match (\r -> elem "" . rests r)
      parsing = Parsing {print = render, parse = \text -> lookup "" [(rest, r) | (r, rest) <- readP_to_S regex text]}
      simpler (Alt a b) | a == b = a
      simpler r = r
  withFeatures basics [matching]
  withFeatures basics [matching, Set OneOf, Rep Times, Any Dot, Many (Times 1 Nothing), And Both, parsing, Simplify simpler]
  putStrLn "Done"
