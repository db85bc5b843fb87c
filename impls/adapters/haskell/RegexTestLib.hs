{-# LANGUAGE ForeignFunctionInterface #-}

-- | Tests a regex type through its constructors, with rxcheck. It needs only @base@.
--
-- Started by rxcheck, 'withFeatures' answers its requests. Started by hand, it runs rxcheck on this very program.
-- The program then goes on, and ends with a failure if a fault was found. Flags for rxcheck can be put in
-- @RXCHECK_FLAGS@.
module RegexTestLib (Basics (..), Feature (..), Features, withFeatures) where

import Control.Exception (AsyncException (..), evaluate, handleJust)
import Control.Monad (unless, void, when)
import Data.Bifunctor (first)
import Data.Char (digitToInt, intToDigit)
import Data.IORef (IORef, atomicModifyIORef', newIORef)
import Data.List (intercalate, isInfixOf)
import Data.Maybe (fromMaybe, listToMaybe)
import Foreign.C (CInt (..), CString, withCString)
import Foreign.Ptr (FunPtr, Ptr, nullPtr, plusPtr)
import GHC.Foreign (peekCStringLen, withCStringLen)
import GHC.IO.Handle.FD (fdToHandle)
import System.Environment (getExecutablePath, lookupEnv)
import System.Exit (die, exitSuccess)
import System.IO (Handle, char8, hFlush, hPutStrLn, hSetEncoding, isEOF, stderr, stdout, utf8)
import System.IO.Unsafe (unsafePerformIO)
import Prelude hiding (print, seq)

-- | The constructors that every regex type has.
data Basics a = Basics {atom :: Char -> a, seq :: a -> a -> a, alt :: a -> a -> a, star :: a -> a}

-- | What else it can do. Without 'Match', the operators are tested through 'Parsing'.
data Feature a
  = Match (a -> String -> Bool)
  | Set ([Char] -> a)
  | Rep (Int -> Maybe Int -> a -> a)
  | Any a
  | Many (a -> a)
  | And (a -> a -> a)
  | Parsing {print :: a -> String, parse :: String -> Maybe a}
  | Simplify (a -> a)
  | -- | Takes a template and then a subject, and replaces every match. This and the next two have longer names than
    -- their features, because many programs have a Split of their own.
    TestReplace (a -> String -> String -> String)
  | -- | The pieces of a subject.
    TestSplit (a -> String -> [String])
  | -- | Whether a subject can be extended to a whole match.
    TestPrefix (a -> String -> Bool)
  | -- | The name of a feature that needs no function: @Unicode@ or @Newline@.
    AlsoDeclare String

type Features a = [Feature a]

foreign import ccall "system" system :: CString -> IO CInt

foreign import ccall "dup" dup :: CInt -> IO CInt

foreign import ccall "dup2" dup2 :: CInt -> CInt -> IO CInt

foreign import ccall "rename" rename :: CString -> CString -> IO CInt

foreign import ccall "__cxa_atexit" atExit :: FunPtr (Ptr () -> IO ()) -> Ptr () -> Ptr () -> IO CInt

foreign import ccall "&_exit" exitAtOnce :: FunPtr (Ptr () -> IO ())

-- | A program may call 'withFeatures' several times, and each call is tested by itself.
calls :: IORef Int
calls = unsafePerformIO (newIORef 0)
{-# NOINLINE calls #-}

withFeatures :: (Eq a, Show a) => Basics a -> Features a -> IO ()
withFeatures basics given = do
  underRxcheck <- (== Just "1") <$> lookupEnv "RXCHECK"
  wanted <- maybe 1 read <$> lookupEnv "RXCHECK_CALL"
  unless (underRxcheck || null untested) $
    hPutStrLn stderr ("RegexTestLib: not tested, for lack of Match: " ++ intercalate ", " untested)
  if null features
    then hPutStrLn stderr "RegexTestLib: a call of withFeatures has neither Match nor Parsing, so it tests nothing"
    else do
      call <- atomicModifyIORef' calls (\n -> (n + 1, n + 1))
      if underRxcheck then when (call == wanted) (serve (reply basics features)) else runRxcheck call
  where
    has name = name `elem` map nameOf given
    features = [feature | feature <- given, has "Match" || (has "Parsing" && nameOf feature `notElem` needMatch)]
    needMatch = ["Simplify", "Replace", "Split", "Prefix"]
    untested = filter (`notElem` map nameOf features) (map nameOf given)

-- | Haskell cannot set the exit status without ending the program, but C can: this runs after its output is flushed.
failAtExit :: Int -> IO ()
failAtExit status = void (atExit exitAtOnce (nullPtr `plusPtr` status) nullPtr)

-- | The next call would write over it.
keepReport :: Int -> IO ()
keepReport call = do
  flags <- fromMaybe "" <$> lookupEnv "RXCHECK_FLAGS"
  let kept = "rxcheck-report-" ++ show call ++ ".yaml"
  unless ("--report" `isInfixOf` flags) $ do
    status <- withCString "rxcheck-report.yaml" (withCString kept . rename)
    when (status == 0) (putStrLn ("That report is now " ++ kept ++ ".\n"))

-- | Each call after the first has a report and a baseline of its own: r.yaml becomes r-2.yaml.
ownFiles :: Int -> [String] -> [String]
ownFiles 1 flags = flags
ownFiles call flags = zipWith numbered ("" : flags) flags
  where
    numbered before word
      | any (`elem` ["--report", "--baseline"]) [before, if '=' `elem` word then takeWhile (/= '=') word else ""] =
          case reverse (splitOn '.' word) of
            extension : stem@(_ : _) -> intercalate "." (reverse stem) ++ "-" ++ show call ++ "." ++ extension
            _ -> word ++ "-" ++ show call
      | otherwise = word

runRxcheck :: Int -> IO ()
runRxcheck call = do
  self <- getExecutablePath
  -- Under runghc the program is GHC itself, with arguments that getArgs does not show.
  arguments <- drop 1 . init . splitOn '\0' <$> readFile "/proc/self/cmdline"
  when ("--interactive" `elem` arguments) (die "RegexTestLib: compile the program, or use runghc, not ghci")
  let command = unwords (map quoted (["env" | call > 1] ++ ["RXCHECK_CALL=" ++ show call | call > 1] ++ self : arguments))
  when (call > 1) (keepReport (call - 1))
  hFlush stdout
  flags <- unwords . map quoted . ownFiles call . words . fromMaybe "" <$> lookupEnv "RXCHECK_FLAGS"
  status <- withCString ("rxcheck run --ignore-line '{any}' " ++ flags ++ " --exec " ++ quoted command) system
  case status `div` 256 of
    127 -> die "RegexTestLib: rxcheck is not on PATH"
    code -> unless (status == 0) (failAtExit (max 1 (fromIntegral code)))
  where
    quoted word
      | not (null word) && all (`elem` plain) word = word
      | otherwise = "'" ++ intercalate "'\\''" (splitOn '\'' word) ++ "'"
    plain = "/._-" ++ ['a' .. 'z'] ++ ['A' .. 'Z'] ++ ['0' .. '9']

-- | Replies have standard output to themselves. What the program prints there goes to standard error.
serve :: ([String] -> [String]) -> IO ()
serve respond = do
  replies <- dup 1 >>= fdToHandle
  _ <- dup2 2 1
  hSetEncoding replies utf8
  loop replies
  where
    loop :: Handle -> IO ()
    loop replies = do
      done <- isEOF
      when done exitSuccess
      fields <- mapM decoded . splitOn '\t' =<< getLine
      let line = intercalate "\t" (respond fields)
      handleJust exhaustion (pure . ("limit\t" ++)) (line <$ evaluate (sum (map fromEnum line))) >>= hPutStrLn replies
      hFlush replies
      loop replies
    exhaustion e = if e == StackOverflow || e == HeapOverflow then Just (show e) else Nothing

-- | In a field, %XX is a byte of UTF-8.
decoded :: String -> IO String
decoded field
  | '%' `elem` field = withCStringLen char8 (bytes field) (peekCStringLen utf8)
  | otherwise = pure field
  where
    bytes ('%' : high : low : rest) = toEnum (16 * digitToInt high + digitToInt low) : bytes rest
    bytes (c : rest) = c : bytes rest
    bytes [] = []

-- | Beyond ASCII, rxcheck also takes UTF-8 as it is.
encoded :: String -> String
encoded = concatMap escaped
  where
    escaped c
      | c < ' ' || c `elem` "%;" = '%' : map intToDigit [fromEnum c `div` 16, fromEnum c `mod` 16]
      | otherwise = [c]

reply :: Basics a -> Features a -> [String] -> [String]
reply basics features fields = fromMaybe ["error", "refused"] $ case fields of
  "hello" : _ -> Just ["ok", "protocol=2", "dialect=tree", "features=" ++ intercalate "," (map nameOf features)]
  "match" : tree : subjects -> (\r -> ["ok", digits r subjects]) <$> built tree
  ["print", tree] -> (\r -> ["ok", printed r]) <$> built tree
  "parse" : text : subjects -> described subjects <$> listToMaybe [r | Parsing _ f <- features, Just r <- [f text]]
  "simplify" : tree : subjects -> described subjects <$> (listToMaybe [f | Simplify f <- features] <*> built tree)
  "replace" : tree : template : subjects -> each tree subjects [\r -> encoded . f r template | TestReplace f <- features]
  "split" : tree : subjects -> each tree subjects [\r -> concatMap ((++ ";") . encoded) . f r | TestSplit f <- features]
  "prefix" : tree : subjects -> listToMaybe [\r -> ["ok", map (digit . f r) subjects] | TestPrefix f <- features] <*> built tree
  _ -> Nothing
  where
    built = fmap fst . build basics features . words
    each tree subjects answers = listToMaybe [\r -> "ok" : map (answer r) subjects | answer <- answers] <*> built tree
    digit = intToDigit . fromEnum
    digits r subjects = case [match r | Match match <- features] of
      matches : _ -> map (digit . matches) subjects
      [] -> "-"
    printed r = concatMap encoded (take 1 [f r | Parsing f _ <- features])
    described subjects r = ["ok", printed r, digits r subjects]

-- | Folds the start of a tree in prefix notation through the constructors, and gives the words that are left.
build :: Basics a -> Features a -> [String] -> Maybe (a, [String])
build basics features = go
  where
    go ("char" : c : rest) = Just (atom basics (character c), rest)
    go ("seq" : rest) = binary (seq basics) rest
    go ("alt" : rest) = binary (alt basics) rest
    go ("star" : rest) = unary (star basics) rest
    go ("any" : rest) = listToMaybe [(r, rest) | Any r <- features]
    go ("set" : n : rest) = listToMaybe [first (f . map character) (splitAt (read n) rest) | Set f <- features]
    go ("many" : rest) = listToMaybe [f | Many f <- features] >>= (`unary` rest)
    go ("and" : rest) = listToMaybe [f | And f <- features] >>= (`binary` rest)
    go ("rep" : low : high : rest) = listToMaybe [f (read low) (limit high) | Rep f <- features] >>= (`unary` rest)
    go _ = Nothing
    unary f rest = first f <$> go rest
    binary f rest = go rest >>= \(r, after) -> unary (f r) after
    character = toEnum . read
    limit high = if high == "-1" then Nothing else Just (read high)

nameOf :: Feature a -> String
nameOf feature = case feature of
  Match _ -> "Match"
  Set _ -> "Set"
  Rep _ -> "Rep"
  Any _ -> "Any"
  Many _ -> "Many"
  And _ -> "And"
  Parsing _ _ -> "Parsing"
  Simplify _ -> "Simplify"
  TestReplace _ -> "Replace"
  TestSplit _ -> "Split"
  TestPrefix _ -> "Prefix"
  AlsoDeclare name -> name

splitOn :: Char -> String -> [String]
splitOn separator text = case break (== separator) text of
  (field, _ : rest) -> field : splitOn separator rest
  (field, []) -> [field]
