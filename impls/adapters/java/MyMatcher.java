import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Your matcher. RxcheckAdapter lists the methods that it may have. Each may leave out flags. */
public class MyMatcher {
  /** Whether the whole subject matches. */
  public static boolean match(String pattern, String subject, String flags) {
    return matcher(pattern, subject, flags).matches();
  }

  /** Whether some part of the subject matches. */
  public static boolean search(String pattern, String subject, String flags) {
    return matcher(pattern, subject, flags).find();
  }

  /** The start and end of every match. */
  public static int[] findAll(String pattern, String subject, String flags) {
    IntStream.Builder offsets = IntStream.builder();
    for (Matcher found = matcher(pattern, subject, flags); found.find(); ) {
      offsets.add(found.start()).add(found.end());
    }
    return offsets.build().toArray();
  }

  private static Matcher matcher(String pattern, String subject, String flags) {
    return Pattern.compile("(?U" + flags + ")" + pattern).matcher(subject);
  }
}
