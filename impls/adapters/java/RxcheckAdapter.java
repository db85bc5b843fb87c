import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Serves a class's static methods to rxcheck: {@code java RxcheckAdapter CLASS}.
 *
 * <p>Each method brings a feature, and each is optional:
 *
 * <pre>
 * boolean match(String pattern, String subject)     Match: does the whole subject match
 * boolean search(String pattern, String subject)    Search: does some part of it match
 * String reprint(String pattern)                    Parsing: parse it, and print it again
 * String simplify(String pattern)                   Simplify: print a simpler, equivalent one
 * int[] find(String pattern, String subject)        Span, Groups: the start and end of the match
 *                                                   and of each group, -1 if unset; or null
 * int[] findAll(String pattern, String subject)     FindAll: the start and end of every match
 * int[] findFrom(String pattern, String subject, int start)    Offset: as find, from that index
 * String replace(String pattern, String template, String subject)    Replace: every match
 * String[] split(String pattern, String subject)    Split: the pieces; null for an unset group
 * boolean prefix(String pattern, String subject)    Prefix: can it be extended to a whole match
 * </pre>
 *
 * <p>For IgnoreCase, Multiline or DotAll, give those that match a last String, such as "im". With
 * InvalidUtf8, a subject may have a lone surrogate.
 *
 * <p>Throw IllegalArgumentException or ParseException to refuse a pattern. What the class prints
 * goes to standard error.
 */
public final class RxcheckAdapter {
  private final Method[] methods;

  private RxcheckAdapter(Class<?> matcher) {
    methods = matcher.getDeclaredMethods();
  }

  /** Answers requests until standard input ends. */
  public static void main(String[] arguments) throws Throwable {
    PrintStream replies = System.out;
    System.setOut(System.err);
    RxcheckAdapter adapter = new RxcheckAdapter(Class.forName(arguments[0]));
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      replies.println(adapter.replyTo(line.split("\t", -1)));
      replies.flush();
    }
  }

  private String replyTo(String[] fields) throws Throwable {
    try {
      for (int i = 0; i < fields.length; i++) {
        fields[i] = fields[i].contains("%") ? decoded(fields[i]) : fields[i];
      }
    } catch (CharacterCodingException notText) {
      return "unsupported\ta String cannot hold a byte that is not UTF-8";
    }
    try {
      return fields[0].equals("hello") ? hello() : answer(fields);
    } catch (IllegalArgumentException | ParseException refusal) {
      return "error\t" + encoded(refusal.toString().replaceAll("\\s+", " "));
    } catch (StackOverflowError | OutOfMemoryError limit) {
      return "limit\t" + limit;
    }
  }

  // The library's decoder loses a lone surrogate, which the protocol writes as three bytes.
  private static String decoded(String field) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String part : field.split("(?=%ED%[AB])")) {
      boolean isSurrogate = part.matches("%ED%[AB].%[89AB].*");
      if (isSurrogate) {
        int bytes = Integer.parseInt(part.substring(4, 6) + part.substring(7, 9), 16);
        text.append((char) (0xd000 | bytes >> 2 & 0xfc0 | bytes & 0x3f));
      }
      String rest = part.substring(isSurrogate ? 9 : 0).replace("+", "%2B");
      byte[] utf8 = URLDecoder.decode(rest, "ISO-8859-1").getBytes("ISO-8859-1");
      text.append(StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(utf8)));
    }
    return text.toString();
  }

  private static String encoded(String text) throws IOException {
    StringBuilder field = new StringBuilder();
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int code = text.codePointAt(at);
      if (code >> 11 == 0x1b) {
        field.append(String.format("%%ED%%%X%%%X", 0x80 | code >> 6 & 0x3f, 0x80 | code & 0x3f));
      } else {
        String character = new String(Character.toChars(code));
        field.append(URLEncoder.encode(character, "UTF-8").replace('+', ' '));
      }
    }
    return field.toString();
  }

  private String hello() {
    List<String> names = new ArrayList<>();
    for (Method method : methods) {
      names.add(method.getName());
    }
    return "ok\tprotocol=2\toffsets=utf16\twithout=Bytes,"
        + (names.contains("find") ? "" : "Span,Groups,")
        + (names.contains("findAll") ? "" : "FindAll,")
        + (names.contains("findFrom") ? "" : "Offset,")
        + (names.contains("replace") ? "" : "Replace,")
        + (names.contains("split") ? "" : "Split,")
        + (names.contains("prefix") ? "" : "Prefix");
  }

  private String answer(String[] fields) throws Throwable {
    String op = fields[0].split("/")[0];
    String flags = fields[0].substring(op.length()).replace("/", "");
    String pattern = fields[1];
    if (op.equals("replace") || op.equals("split")) {
      return texts(op, flags, fields);
    }
    StringBuilder reply = new StringBuilder(op.startsWith("find") ? "ok" : "ok\t");
    if (op.equals("parse")) {
      reply.append(encoded(String.valueOf(call("reprint", "", pattern)))).append('\t');
    }
    if (op.equals("simplify")) {
      pattern = (String) call("simplify", "", pattern);
      reply.append(encoded(pattern)).append('\t');
    }
    for (String subject : Arrays.asList(fields).subList(2, fields.length)) {
      if (op.startsWith("find")) {
        reply.append('\t').append(found(op, flags, pattern, subject));
      } else {
        Object matches = call(op.matches("search|prefix") ? op : "match", flags, pattern, subject);
        reply.append((Boolean) matches ? '1' : '0');
      }
    }
    return reply.toString();
  }

  private String texts(String op, String flags, String[] fields) throws Throwable {
    StringBuilder reply = new StringBuilder("ok");
    for (int i = op.equals("split") ? 2 : 3; i < fields.length; i++) {
      reply.append('\t');
      if (op.equals("replace")) {
        reply.append(encoded((String) call(op, flags, fields[1], fields[2], fields[i])));
        continue;
      }
      for (String piece : (String[]) call(op, flags, fields[1], fields[i])) {
        reply.append(piece == null ? "" : encoded(piece)).append(';');
      }
    }
    return reply.toString();
  }

  private String found(String op, String flags, String pattern, String subject) throws Throwable {
    if (op.equals("find")) {
      return spansText(call("find", flags, pattern, subject)).replace(' ', ';');
    }
    if (op.equals("find-all")) {
      return spansText(call("findAll", flags, pattern, subject));
    }
    List<String> firsts = new ArrayList<>();
    for (int start = 0; start <= subject.length(); start++) {
      if (start == 0 || Character.isBmpCodePoint(subject.codePointAt(start - 1))) {
        firsts.add(spansText(call("findFrom", flags, pattern, subject, start)).split(" ")[0]);
      }
    }
    return String.join(" ", firsts);
  }

  private static String spansText(Object result) {
    int[] offsets = result == null ? new int[0] : (int[]) result;
    List<String> spans = new ArrayList<>();
    for (int i = 0; i + 1 < offsets.length; i += 2) {
      spans.add(offsets[i] + "," + offsets[i + 1]);
    }
    return spans.isEmpty() ? "-" : String.join(" ", spans);
  }

  private Object call(String name, String flags, Object... given) throws Throwable {
    Object[] arguments = Arrays.copyOf(given, given.length + 1);
    arguments[given.length] = flags;
    Method method = methodFor(name, flags.isEmpty() ? given : arguments);
    method = method != null ? method : methodFor(name, arguments);
    if (method == null) {
      throw new NoSuchMethodException(name + (flags.isEmpty() ? "" : " with flags"));
    }
    method.setAccessible(true);
    try {
      return method.invoke(null, Arrays.copyOf(arguments, method.getParameterCount()));
    } catch (InvocationTargetException wrapped) {
      throw wrapped.getCause();
    }
  }

  private Method methodFor(String name, Object[] arguments) {
    Class<?>[] types = new Class<?>[arguments.length];
    Arrays.setAll(types, i -> arguments[i] instanceof Integer ? int.class : String.class);
    for (Method method : methods) {
      if (method.getName().equals(name) && Arrays.equals(method.getParameterTypes(), types)) {
        return method;
      }
    }
    return null;
  }
}
