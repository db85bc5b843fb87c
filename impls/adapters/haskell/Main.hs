-- | A sample test program: a matcher by derivatives, and its features. Put yours in its place.
module Main (main) where

import Data.List (nub)
import qualified RegexTestLib as Test

data Regex = Empty | OneOf String | Seq Regex Regex | Alt [Regex] | Star Regex
  deriving (Eq, Show)

nullable :: Regex -> Bool
nullable Empty = True
nullable (Seq r s) = nullable r && nullable s
nullable (Alt rs) = any nullable rs
nullable (Star _) = True
nullable _ = False

-- | What is left to match after the character, as a list of alternatives.
derive :: Char -> Regex -> [Regex]
derive c (OneOf cs) = [Empty | c `elem` cs]
derive c (Seq r s) = [andThen d s | d <- derive c r] ++ if nullable r then derive c s else []
derive c (Alt rs) = concatMap (derive c) rs
derive c (Star r) = [andThen d (Star r) | d <- derive c r]
derive _ _ = []

andThen :: Regex -> Regex -> Regex
andThen Empty s = s
andThen r s = Seq r s

matches :: Regex -> String -> Bool
matches r = any nullable . foldl (\rs c -> nub (concatMap (derive c) rs)) [r]

main :: IO ()
main =
  Test.withFeatures
    Test.Basics {Test.atom = \c -> OneOf [c], Test.seq = Seq, Test.alt = \r s -> Alt [r, s], Test.star = Star}
    [Test.Match matches, Test.Set OneOf, Test.Many (\r -> Seq r (Star r))]
