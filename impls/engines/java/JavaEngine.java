import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Serves java.util.regex over the line protocol, in syntax that Java 7 takes. */
public final class JavaEngine {
  private static final String HELLO = "ok\tversion=" + System.getProperty("java.version");

  /** Answers requests until standard input ends. */
  public static void main(String[] arguments) throws IOException {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      try {
        String[] fields = line.split("\t", -1);
        System.out.println(fields[0].equals("hello") ? HELLO : reply(fields));
      } catch (PatternSyntaxException refusal) {
        System.out.println("error\t" + refusal.getDescription());
      } catch (StackOverflowError limit) {
        System.out.println("limit\tstack overflow");
      }
    }
  }

  private static String reply(String[] fields) {
    int flags = fields[0].endsWith("/i") ? Pattern.CASE_INSENSITIVE : 0;
    Pattern pattern = Pattern.compile(fields[1], flags);
    boolean finds = fields[0].startsWith("find");
    StringBuilder reply = new StringBuilder(finds ? "ok" : "ok\t");
    for (int i = 2; i < fields.length; i++) {
      Matcher matcher = pattern.matcher(fields[i]);
      boolean found = fields[0].startsWith("match") ? matcher.matches() : matcher.find();
      reply.append(!finds ? (found ? "1" : "0") : found ? "" : "\t-");
      for (int group = 0; finds && found && group <= matcher.groupCount(); group++) {
        reply.append(group == 0 ? '\t' : ';').append(matcher.start(group));
        reply.append(',').append(matcher.end(group));
      }
    }
    return reply.toString();
  }
}
