import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Serves java.util.regex over the line protocol, in syntax that Java 7 takes. */
public final class JavaEngine {
  private static final String HELLO =
      "ok\tprotocol=2\toffsets=utf16\tversion=" + System.getProperty("java.version");

  /** Answers requests until standard input ends. The argument "unicode" chooses that mode. */
  public static void main(String[] arguments) throws IOException {
    int mode = arguments.length > 0 ? Pattern.UNICODE_CHARACTER_CLASS : 0;
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      try {
        String[] fields = line.split("\t", -1);
        System.out.println(fields[0].equals("hello") ? HELLO : reply(fields, mode));
      } catch (PatternSyntaxException refusal) {
        // The description may quote a line end of the pattern.
        System.out.println("error\t" + refusal.getDescription().replaceAll("[^ -$&-~]", "?"));
      } catch (StackOverflowError limit) {
        System.out.println("limit\tstack overflow");
      }
    }
  }

  private static String reply(String[] fields, int mode) throws IOException {
    for (int i = 0; i < fields.length; i++) {
      fields[i] = fields[i].contains("%") ? decoded(fields[i]) : fields[i];
    }
    String[] request = (fields[0] + "/").split("/", -1);
    int flags = request[1].contains("i") ? Pattern.CASE_INSENSITIVE : 0;
    flags |= request[1].contains("m") ? Pattern.MULTILINE : 0;
    flags |= request[1].contains("s") ? Pattern.DOTALL : 0;
    Pattern pattern = Pattern.compile(fields[1], flags | mode);
    if (request[0].equals("replace") || request[0].equals("split")) {
      return texts(request[0], pattern, fields);
    }
    StringBuilder reply = new StringBuilder(request[0].startsWith("find") ? "ok" : "ok\t");
    for (int i = 2; i < fields.length; i++) {
      reply.append(answer(request[0], pattern.matcher(fields[i]), fields[i]));
    }
    return reply.toString();
  }

  // The library's decoder loses a lone surrogate, which the protocol writes as three bytes.
  private static String decoded(String field) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String part : field.split("(?=%ED%[AB])")) {
      boolean isSurrogate = part.startsWith("%ED%A") || part.startsWith("%ED%B");
      if (isSurrogate) {
        int bytes = Integer.parseInt(part.substring(4, 6) + part.substring(7, 9), 16);
        text.append((char) (0xd000 | bytes >> 2 & 0xfc0 | bytes & 0x3f));
      }
      String rest = part.substring(isSurrogate ? 9 : 0);
      text.append(URLDecoder.decode(rest.replace("+", "%2B"), "UTF-8"));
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

  private static String texts(String op, Pattern pattern, String[] fields) throws IOException {
    StringBuilder reply = new StringBuilder("ok");
    for (int i = op.equals("split") ? 2 : 3; i < fields.length; i++) {
      reply.append('\t');
      if (op.equals("split")) {
        for (String piece : pattern.split(fields[i])) {
          reply.append(encoded(piece)).append(';');
        }
        continue;
      }
      try {
        reply.append(encoded(pattern.matcher(fields[i]).replaceAll(fields[2])));
      } catch (IllegalArgumentException | IndexOutOfBoundsException refusal) {
        return "error\t" + encoded(refusal.toString());
      }
    }
    return reply.toString();
  }

  private static String answer(String op, Matcher matcher, String subject) {
    StringBuilder spans = new StringBuilder();
    if (op.equals("prefix")) {
      return matcher.matches() || matcher.hitEnd() ? "1" : "0";
    } else if (!op.startsWith("find")) {
      return (op.equals("match") ? matcher.matches() : matcher.find()) ? "1" : "0";
    } else if (op.equals("find-all")) {
      while (matcher.find()) {
        spans.append(' ').append(span(matcher, 0));
      }
    } else if (op.equals("find-from")) {
      for (int start = 0; start <= subject.length(); start++) {
        if (start == 0 || Character.isBmpCodePoint(subject.codePointAt(start - 1))) {
          spans.append(' ').append(matcher.find(start) ? span(matcher, 0) : "-");
        }
      }
    } else if (matcher.find()) {
      for (int group = 0; group <= matcher.groupCount(); group++) {
        spans.append(';').append(span(matcher, group));
      }
    }
    return "\t" + (spans.length() == 0 ? "-" : spans.substring(1));
  }

  private static String span(Matcher matcher, int group) {
    return matcher.start(group) + "," + matcher.end(group);
  }
}
