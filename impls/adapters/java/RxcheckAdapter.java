import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.text.ParseException;
import java.util.Arrays;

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
 * </pre>
 *
 * <p>Throw IllegalArgumentException or ParseException to refuse a pattern. What the class prints
 * goes to standard error.
 */
public final class RxcheckAdapter {
  private final Class<?> matcher;

  private RxcheckAdapter(Class<?> matcher) {
    this.matcher = matcher;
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
      return fields[0].equals("hello") ? "ok" : answer(fields);
    } catch (IllegalArgumentException | ParseException refusal) {
      return "error\t" + refusal.toString().replaceAll("\\s+", " ");
    } catch (StackOverflowError | OutOfMemoryError limit) {
      return "limit\t" + limit;
    }
  }

  private String answer(String[] fields) throws Throwable {
    String request = fields[0];
    String pattern = fields[1];
    StringBuilder reply = new StringBuilder("ok\t");
    if (request.equals("parse")) {
      reply.append(call("reprint", pattern)).append('\t');
    }
    if (request.equals("simplify")) {
      pattern = (String) call("simplify", pattern);
      reply.append(pattern).append('\t');
    }
    for (String subject : Arrays.asList(fields).subList(2, fields.length)) {
      Object matches = call(request.equals("search") ? "search" : "match", pattern, subject);
      reply.append((Boolean) matches ? '1' : '0');
    }
    return reply.toString();
  }

  private Object call(String name, Object... strings) throws Throwable {
    Class<?>[] types = new Class<?>[strings.length];
    Arrays.fill(types, String.class);
    Method method = matcher.getDeclaredMethod(name, types);
    method.setAccessible(true);
    try {
      return method.invoke(null, strings);
    } catch (InvocationTargetException wrapped) {
      throw wrapped.getCause();
    }
  }
}
