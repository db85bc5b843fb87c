// A grep clone as a student might write it for the staged assignment. It is correct unless it is compiled
// with -DHABITS='"a,b"', which switches on the mistakes of those names. `mygrep --list` prints the names.
#include <ctype.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef HABITS
#define HABITS ""
#endif

static const char* const habitNames[] = {
    "keeps-line-feed", "always-exits-0", "never-gives-back", "first-position-only", "whole-line",
    "first-branch-only", "skips-empty-line", "skips-first-character", "misses-last-position",
    "star-is-literal", "plus-is-literal", "question-is-literal", "dot-is-literal", "caret-is-literal",
    "dollar-is-literal", "plus-is-star", "star-is-plus", "question-is-star", "word-lacks-underscore",
    "negated-set-is-plain", "commits-to-branch", "every-reference-is-first", "references-never-match",
    "ignores-case",
    // These are slips of the same sort that belong to no list of well-known mistakes.
    "odd-digits", "odd-trim", "odd-numbering", "odd-resume", "odd-split", "odd-rounds", "odd-count",
    "odd-copy"};
enum { HABIT_COUNT = sizeof habitNames / sizeof *habitNames, GROUP_LIMIT = 10, UNBOUNDED = -1 };

typedef enum { SET, START, END, REFERENCE, GROUP, REPEAT } Kind;

typedef struct Node {
  Kind kind;
  bool members[256];
  int number, min, max;
  struct Node* next;
  // A repeat holds its operand here. A group holds one branch here, and its later branches in `other`.
  struct Node* body;
  struct Node* other;
} Node;

// What must match next: finish the group or the round of `node` that began at `from`, then go on to `outer`.
typedef struct Rest {
  const Node* node;
  int from, rounds;
  bool* reached;
  const struct Rest* outer;
} Rest;

typedef struct {
  bool isSet;
  int from, to;
} Capture;

static const char* pattern;
static int groupCount;
static unsigned char* line;
static int length, furthest, stoppedAt;
static Capture captures[GROUP_LIMIT];

static bool has(const char* habit) { return strstr("," HABITS ",", habit) != NULL; }

// The commas keep one name from being found inside another.
#define HAS(name) has("," name ",")

static void* checked(void* memory) {
  if (!memory) exit(2);
  return memory;
}

static Node* newNode(Kind kind) {
  Node* node = checked(calloc(1, sizeof *node));
  node->kind = kind;
  return node;
}

static int fold(int c) { return HAS("ignores-case") ? tolower(c) : c; }

static void addRange(Node* set, int low, int high) {
  for (int c = low; c <= high; c++) set->members[fold(c)] = true;
}

static bool inClass(int name, int c) {
  if (name == 'd') return c >= (HAS("odd-digits") ? '1' : '0') && c <= '9';
  if (name == 'w') return isalnum(c) || (c == '_' && !HAS("word-lacks-underscore"));
  return isspace(c);
}

// Reads a character or an escape. A class goes straight into the set and gives -1, as it starts no range.
static int parseMember(Node* set) {
  int c = (unsigned char)*pattern++;
  if (c != '\\' || !*pattern) return c;
  c = (unsigned char)*pattern++;
  if (!strchr("dwsDWS", c)) return c;
  for (int i = 0; i < 256; i++) {
    if (inClass(tolower(c), i) == (islower(c) != 0)) set->members[i] = true;
  }
  return -1;
}

static Node* parseSet(void) {
  Node* set = newNode(SET);
  bool negated = *pattern == '^' && !HAS("negated-set-is-plain");
  if (negated) pattern++;
  for (bool first = true; *pattern && (first || *pattern != ']'); first = false) {
    int low = parseMember(set);
    if (low < 0) continue;
    int high = low;
    if (pattern[0] == '-' && pattern[1] && pattern[1] != ']') {
      pattern++;
      high = parseMember(set);
    }
    addRange(set, low, high);
  }
  if (*pattern) pattern++;
  for (int c = 0; negated && c < 256; c++) set->members[c] = !set->members[c];
  return set;
}

static Node* parseBranches(void);

static bool take(char c) {
  if (*pattern != c) return false;
  pattern++;
  return true;
}

static Node* parseAtom(void) {
  if (take('[')) return parseSet();
  if (take('(')) {
    // A student who counts a group only when the recursive call returns numbers the inner ones first.
    int number = HAS("odd-numbering") ? 0 : ++groupCount;
    Node* group = parseBranches();
    group->number = number ? number : ++groupCount;
    take(')');
    return group;
  }
  if (!HAS("caret-is-literal") && take('^')) return newNode(START);
  if (!HAS("dollar-is-literal") && take('$')) return newNode(END);
  if (pattern[0] == '\\' && pattern[1] >= '1' && pattern[1] <= '9') {
    Node* reference = newNode(REFERENCE);
    reference->number = HAS("every-reference-is-first") ? 1 : pattern[1] - '0';
    pattern += 2;
    return reference;
  }
  Node* set = newNode(SET);
  if (!HAS("dot-is-literal") && take('.')) {
    addRange(set, 0, 255);
  } else {
    int c = parseMember(set);
    if (c >= 0) addRange(set, c, c);
  }
  return set;
}

static Node* newRepeat(Node* body, int min, int max) {
  Node* repeat = newNode(REPEAT);
  repeat->body = body;
  repeat->min = min;
  repeat->max = max;
  return repeat;
}

static Node* parsePiece(void) {
  Node* atom = parseAtom();
  if (!HAS("star-is-literal") && take('*')) return newRepeat(atom, HAS("star-is-plus") ? 1 : 0, UNBOUNDED);
  if (!HAS("plus-is-literal") && take('+')) return newRepeat(atom, HAS("plus-is-star") ? 0 : 1, UNBOUNDED);
  if (!HAS("question-is-literal") && take('?')) {
    return newRepeat(atom, 0, HAS("question-is-star") ? UNBOUNDED : 1);
  }
  return atom;
}

static Node* parseBranches(void) {
  Node* group = newNode(GROUP);
  int bars = 0;
  Node* branch = group;
  Node** tail = &branch->body;
  while (*pattern && *pattern != ')') {
    // Splitting at the first bar only leaves any later bar in the right half as an ordinary character.
    if (!(HAS("odd-split") && bars > 0) && take('|')) {
      bars++;
      branch->other = newNode(GROUP);
      branch = branch->other;
      tail = &branch->body;
    } else {
      *tail = parsePiece();
      tail = &(*tail)->next;
    }
  }
  return group;
}

static bool match(const Node* node, int at, const Rest* rest);

// Gives the end of the first way in which the node matches, or -1. No other way can be asked for later.
static int matchOnce(const Node* node, int at) { return match(node, at, NULL) ? stoppedAt : -1; }

static bool mayGoRound(const Node* repeat, int rounds) {
  return repeat->max == UNBOUNDED || rounds < repeat->max;
}

static bool matchRounds(const Node* repeat, int rounds, int at, const Rest* rest) {
  Rest round = {repeat, at, rounds + 1, NULL, rest};
  if (mayGoRound(repeat, rounds) && match(repeat->body, at, &round)) return true;
  return rounds >= repeat->min && match(repeat->next, at, rest);
}

// Counting the rounds beforehand, with no test for an empty one, never ends on a pattern such as (a*)*.
static void countRounds(const Node* repeat, int at) {
  Capture saved[GROUP_LIMIT];
  memcpy(saved, captures, sizeof saved);
  while (at >= 0) at = matchOnce(repeat->body, at);
  memcpy(captures, saved, sizeof saved);
}

static bool matchRepeat(const Node* repeat, int at, const Rest* rest) {
  if (HAS("odd-count") && repeat->max == UNBOUNDED) countRounds(repeat, at);
  bool givesBack = !HAS("never-gives-back");
  // A repeated set needs no recursion, so a long line does not use up the stack.
  if (givesBack && repeat->body->kind != SET) return matchRounds(repeat, 0, at, rest);
  Capture saved[GROUP_LIMIT];
  memcpy(saved, captures, sizeof saved);
  int rounds = 0;
  while (mayGoRound(repeat, rounds)) {
    int end = matchOnce(repeat->body, at);
    if (end < 0) break;
    rounds++;
    if (end == at) break;
    at = end;
  }
  for (; rounds >= repeat->min; rounds--, at--) {
    if (match(repeat->next, at, rest)) return true;
    if (!givesBack) break;
  }
  memcpy(captures, saved, sizeof saved);
  return false;
}

static bool matchGroup(const Node* group, int at, const Rest* rest) {
  bool reached = false;
  Rest close = {group, at, 0, &reached, rest};
  for (const Node* branch = group; branch; branch = branch->other) {
    if (match(branch->body, at, &close)) return true;
    if (HAS("first-branch-only") || (HAS("commits-to-branch") && reached)) break;
  }
  return false;
}

// Gives the end of the repeated text, or -1.
static int matchReference(int number, int at) {
  Capture capture = captures[number];
  if (!capture.isSet || HAS("references-never-match")) return -1;
  int size = capture.to - capture.from;
  // A copy that is made only of a text that is not empty leaves a null pointer for strlen. The signal is
  // raised by hand so that the crash does not depend on the compiler.
  if (size == 0 && HAS("odd-copy")) raise(SIGSEGV);
  if (size > length - at || memcmp(line + capture.from, line + at, size) != 0) return -1;
  return at + size;
}

static bool matchRest(int at, const Rest* rest) {
  if (!rest) {
    stoppedAt = at;
    return true;
  }
  const Node* node = rest->node;
  if (node->kind == REPEAT) {
    // A round that took nothing could be repeated for ever, so it is the last one.
    if (at == rest->from) return match(node->next, at, rest->outer);
    return matchRounds(node, rest->rounds, at, rest->outer);
  }
  *rest->reached = true;
  // Slot 0 is never read, so it also takes the groups that no reference can name.
  Capture* capture = &captures[node->number < GROUP_LIMIT ? node->number : 0];
  Capture saved = *capture;
  // Appending each round to a list of captures makes a reference find the first round and not the last.
  if (!(HAS("odd-rounds") && saved.isSet)) *capture = (Capture){true, rest->from, at};
  if (match(node->next, at, rest->outer)) return true;
  *capture = saved;
  return false;
}

static bool match(const Node* node, int at, const Rest* rest) {
  if (at > furthest) furthest = at;
  if (!node) return matchRest(at, rest);
  switch (node->kind) {
    case SET: return at < length && node->members[line[at]] && match(node->next, at + 1, rest);
    case START: return at == 0 && match(node->next, at, rest);
    case END: return at == length && match(node->next, at, rest);
    case GROUP: return matchGroup(node, at, rest);
    case REPEAT: return matchRepeat(node, at, rest);
    case REFERENCE: at = matchReference(node->number, at); return at >= 0 && match(node->next, at, rest);
  }
  return false;
}

static bool search(const Node* root) {
  if (HAS("skips-empty-line") && (length == 0 || line[0] == '\n')) return false;
  int last = HAS("misses-last-position") ? length - 1 : length;
  for (int start = HAS("skips-first-character") ? 1 : 0; start <= last; start++) {
    furthest = start;
    if (match(root, start, NULL)) return true;
    if (HAS("first-position-only") || HAS("whole-line")) break;
    // With one index for both the search and the attempt, the search goes on where the attempt broke off.
    if (HAS("odd-resume") && furthest > start) start = furthest - 1;
  }
  return false;
}

static void readLine(void) {
  int capacity = 64;
  line = checked(malloc(capacity));
  for (int c = getchar(); c != EOF; c = getchar()) {
    if (length == capacity) {
      capacity *= 2;
      line = checked(realloc(line, capacity));
    }
    if (c != '\n' || HAS("keeps-line-feed")) line[length++] = (unsigned char)fold(c);
    if (c == '\n') break;
  }
  // Stripping all white space from the end is a common way to be rid of the line feed.
  while (HAS("odd-trim") && length > 0 && line[length - 1] == ' ') length--;
}

// A misspelt habit would otherwise give a correct program without a word of warning.
static bool habitsAreKnown(void) {
  char names[] = HABITS;
  for (const char* name = strtok(names, ","); name; name = strtok(NULL, ",")) {
    int i = 0;
    while (i < HABIT_COUNT && strcmp(name, habitNames[i]) != 0) i++;
    if (i == HABIT_COUNT) {
      fprintf(stderr, "mygrep: no habit is called %s\n", name);
      return false;
    }
  }
  return true;
}

int main(int argc, char** argv) {
  if (argc == 2 && strcmp(argv[1], "--list") == 0) {
    for (int i = 0; i < HABIT_COUNT; i++) puts(habitNames[i]);
    return 0;
  }
  if (argc != 3 || strcmp(argv[1], "-E") != 0) {
    fputs("usage: mygrep -E PATTERN, or mygrep --list\n", stderr);
    return 2;
  }
  if (!habitsAreKnown()) return 2;
  pattern = argv[2];
  // The tree lasts as long as the program, so it is never freed.
  static Node* root;
  root = parseBranches();
  if (HAS("whole-line")) root->next = newNode(END);
  readLine();
  return search(root) || HAS("always-exits-0") ? 0 : 1;
}
